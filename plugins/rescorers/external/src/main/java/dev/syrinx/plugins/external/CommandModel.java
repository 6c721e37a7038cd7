package dev.syrinx.plugins.external;

import dev.syrinx.api.lm.OnDemandModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * A model whose states live in a command, which knows them by number. No number is used twice in a run, so the batches
 * of several lattices can take turns on one process, and it need not tell them apart.
 */
final class CommandModel implements OnDemandModel<Long> {
    private static final long START = 0;

    private final ScoringCommand command;
    private final AtomicLong nextState = new AtomicLong(START + 1);

    CommandModel(ScoringCommand command) {
        this.command = command;
    }

    @Override
    public Session<Long> open(String utteranceId) {
        return new CommandSession(utteranceId);
    }

    @Override
    public void close() {
        command.close();
    }

    private final class CommandSession implements Session<Long> {
        private final String id;
        private final List<Long> made = new ArrayList<>();

        CommandSession(String id) {
            this.id = id;
        }

        @Override
        public Long start() {
            return START;
        }

        @Override
        public List<Answer<Long>> answer(List<Query<Long>> batch) {
            long first = nextState.getAndAdd(batch.size());
            List<String> queries = new ArrayList<>();
            for (int i = 0; i < batch.size(); i++) {
                queries.add(List.of(batch.get(i).state(), quoted(batch.get(i).word()), first + i)
                        .toString());
                made.add(first + i);
            }
            double[] scores = command.score(
                    request(queries, List.of()),
                    batch.size(),
                    i -> "query " + (i + 1) + " of " + batch.size() + " in a batch of '" + id + "'");
            return IntStream.range(0, scores.length)
                    .mapToObj(i -> new Answer<>(first + i, scores[i]))
                    .toList();
        }

        @Override
        public void close() {
            command.tell(request(List.of(), made));
        }

        /** A list prints as a JSON array. */
        private ChildProcess.Message request(List<String> queries, List<Long> release) {
            String line = "{\"id\": " + quoted(id) + ", \"queries\": " + queries + ", \"release\": " + release + "}\n";
            return out -> out.write(line);
        }
    }

    private static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c == '"' || c == '\\') {
                json.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                json.append(c);
            }
        }
        return json.append('"').toString();
    }
}
