package dev.syrinx.plugins.report;

import dev.syrinx.api.tool.experiment.CellResult;
import dev.syrinx.api.tool.experiment.Results;
import java.util.List;

/**
 * A cell with the names that the report knows it by.
 *
 * @param number its place in the grid, from 1
 * @param values one for each axis, without seeds, so that repeats have the same
 * @param system its values that vary, apart from the condition; empty if there is only one system
 * @param condition what is done to its test audio; empty if there is only one condition
 */
record Cell(int number, CellResult result, List<String> values, String system, String condition) {
    String value(int axis) {
        return values.get(axis);
    }

    /** The stages of its test condition, with all their options; empty for clean speech. */
    static String conditionStages(CellResult result) {
        return result.facts().stream()
                .filter(fact -> fact.label().equals(CellResult.CONDITION))
                .map(Results.Fact::value)
                .findFirst()
                .orElse("");
    }

    /** Short enough for any chart. */
    String tag() {
        return "#" + number;
    }

    String systemName() {
        return (tag() + " " + system).strip();
    }

    String name() {
        return condition.isEmpty()
                ? systemName()
                : systemName() + (system.isEmpty() ? " " : Grid.SEPARATOR) + condition;
    }
}
