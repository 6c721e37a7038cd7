package dev.syrinx.bench.runner;

/**
 * Names a row of a table. Rows with the same work are compared with each other.
 *
 * @param setting empty for the contender's defaults
 */
record Label(String work, Contender contender, String setting) {
    String system() {
        return contender.title + (setting.isEmpty() ? "" : ", " + setting);
    }

    @Override
    public String toString() {
        return work + ": " + system();
    }
}
