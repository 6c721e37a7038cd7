package dev.syrinx.bench.runner;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.lexicon.Lexicon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes what Kaldi calls a lang folder, with the stock choices: phones marked by their place in the word, which share
 * a tree; an optional silence of five states between words; and a noise for the words that the lexicon lacks.
 */
final class KaldiLang {
    private static final String UNKNOWN = "<spoken-noise>";
    private static final List<String> SILENCES = List.of("SIL", "SPN");
    private static final List<String> PLACES = List.of("_B", "_E", "_I", "_S");

    /** A pause follows a word with the probability one half. */
    private static final String PAUSE_COST = " 0.693147";

    private static final String TOPOLOGY = """
            <Topology>
            <TopologyEntry> <ForPhones> %s </ForPhones>
            <State> 0 <PdfClass> 0 <Transition> 0 0.75 <Transition> 1 0.25 </State>
            <State> 1 <PdfClass> 1 <Transition> 1 0.75 <Transition> 2 0.25 </State>
            <State> 2 <PdfClass> 2 <Transition> 2 0.75 <Transition> 3 0.25 </State>
            <State> 3 </State> </TopologyEntry>
            <TopologyEntry> <ForPhones> %s </ForPhones>
            <State> 0 <PdfClass> 0 <Transition> 0 .25 <Transition> 1 .25 <Transition> 2 .25 <Transition> 3 .25 </State>
            <State> 1 <PdfClass> 1 <Transition> 1 .25 <Transition> 2 .25 <Transition> 3 .25 <Transition> 4 .25 </State>
            <State> 2 <PdfClass> 2 <Transition> 1 .25 <Transition> 2 .25 <Transition> 3 .25 <Transition> 4 .25 </State>
            <State> 3 <PdfClass> 3 <Transition> 1 .25 <Transition> 2 .25 <Transition> 3 .25 <Transition> 4 .25 </State>
            <State> 4 <PdfClass> 4 <Transition> 4 0.75 <Transition> 5 0.25 </State>
            <State> 5 </State> </TopologyEntry>
            </Topology>
            """;

    private final List<Lexicon.Entry> entries = new ArrayList<>();
    private final Map<String, Integer> phones = new LinkedHashMap<>(Map.of("<eps>", 0));
    private final Map<String, Integer> words = new LinkedHashMap<>(Map.of("<eps>", 0));

    KaldiLang(Lexicon lexicon) {
        entries.addAll(lexicon.entries());
        entries.add(Lexicon.Entry.of(UNKNOWN, List.of("SPN")));
        Stream.concat(entries.stream().map(Lexicon.Entry::word), Stream.of("#0", "<s>", "</s>"))
                .forEach(word -> words.putIfAbsent(word, words.size()));
    }

    void write(Path folder, List<Utterance> train) throws IOException {
        Stream<String> spoken =
                entries.stream().flatMap(entry -> entry.phones().stream()).sorted();
        List<String> bases = Stream.concat(SILENCES.stream(), spoken).distinct().toList();
        List<String> speech = bases.subList(SILENCES.size(), bases.size());
        List<String> everywhere = Stream.concat(Stream.of(""), PLACES.stream()).toList();
        List<String> sets = bases.stream()
                .map(base -> ids(List.of(base), SILENCES.contains(base) ? everywhere : PLACES))
                .toList();
        List<String> questions = new ArrayList<>(List.of(ids(SILENCES, everywhere), ids(speech, PLACES)));
        PLACES.forEach(place -> questions.add(ids(speech, List.of(place))));
        everywhere.forEach(place -> questions.add(ids(SILENCES, List.of(place))));
        int firstDisambiguation = phones.size();

        Files.write(folder.resolve("L.txt"), transducer());
        Files.write(
                folder.resolve("disambig.int"),
                IntStream.range(firstDisambiguation, phones.size())
                        .mapToObj(String::valueOf)
                        .toList());
        Files.write(folder.resolve("sets.int"), sets);
        Files.write(
                folder.resolve("roots.int"),
                sets.stream().map(set -> "shared split " + set).toList());
        Files.write(folder.resolve("extra-questions.int"), questions);
        Files.writeString(
                folder.resolve("silence.csl"), ids(SILENCES, everywhere).replace(' ', ':'));
        Files.writeString(folder.resolve("states"), String.valueOf(3 * speech.size() + 5 * SILENCES.size()));
        Files.writeString(folder.resolve("topo"), TOPOLOGY.formatted(ids(speech, PLACES), ids(SILENCES, everywhere)));
        Files.write(folder.resolve("phones.txt"), symbols(phones));
        Files.write(folder.resolve("words.txt"), symbols(words));
        Files.write(
                folder.resolve("text.int"),
                train.stream()
                        .map(each -> each.words().orElseThrow().stream()
                                .map(word -> String.valueOf(words.get(words.containsKey(word) ? word : UNKNOWN)))
                                .collect(Collectors.joining(" ", each.id() + " ", "")))
                        .toList());
    }

    /** State 0 is the start, 1 lies between words, and 2 before a pause. Homophones end in #1, #2 and so on. */
    private List<String> transducer() {
        List<String> arcs = new ArrayList<>(List.of(
                "0 1 <eps> <eps>" + PAUSE_COST, "0 2 <eps> <eps>" + PAUSE_COST, "2 1 SIL <eps>", "1 1 #0 #0", "1"));
        id("#0");
        Map<List<String>, Long> homophones =
                entries.stream().collect(Collectors.groupingBy(Lexicon.Entry::phones, Collectors.counting()));
        Map<List<String>, Integer> seen = new HashMap<>();
        int states = 3;
        for (Lexicon.Entry entry : entries) {
            List<String> labels = new ArrayList<>();
            int last = entry.phones().size() - 1;
            for (int i = 0; i <= last; i++) {
                labels.add(entry.phones().get(i) + (last == 0 ? "_S" : i == 0 ? "_B" : i == last ? "_E" : "_I"));
            }
            if (homophones.getOrDefault(entry.phones(), 0L) > 1) {
                labels.add("#" + seen.merge(entry.phones(), 1, Integer::sum));
                id(labels.get(last + 1));
            }
            int from = 1;
            for (int i = 0; i < labels.size(); i++) {
                String label = " " + labels.get(i) + " " + (i == 0 ? entry.word() : "<eps>");
                if (i < labels.size() - 1) {
                    arcs.add(from + " " + states + label);
                    from = states++;
                } else {
                    arcs.add(from + " 1" + label + PAUSE_COST);
                    arcs.add(from + " 2" + label + PAUSE_COST);
                }
            }
        }
        return arcs;
    }

    private String ids(List<String> bases, List<String> places) {
        return bases.stream()
                .flatMap(base -> places.stream().map(place -> id(base + place)))
                .collect(Collectors.joining(" "));
    }

    /** A phone is numbered when it is first named. */
    private String id(String phone) {
        phones.putIfAbsent(phone, phones.size());
        return String.valueOf(phones.get(phone));
    }

    private static List<String> symbols(Map<String, Integer> table) {
        return table.entrySet().stream()
                .map(symbol -> symbol.getKey() + " " + symbol.getValue())
                .toList();
    }
}
