package dev.syrinx.plugins.triphone.interp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Phones that share their rules, with the biphones at their first and at their last states. */
record PhoneClass(List<String> phones, List<RuleFit.Biphone> left, List<RuleFit.Biphone> right) {
    /**
     * Merges classes until so many are left, each time the two whose common rules add the least error. So a class holds
     * phones that their neighbours change alike, as chapter 7 proposes.
     */
    static List<PhoneClass> merged(List<PhoneClass> singles, int most, Function<List<RuleFit.Biphone>, RuleFit> fit) {
        Map<List<String>, Double> known = new HashMap<>();
        ToDoubleFunction<PhoneClass> error = each -> known.computeIfAbsent(
                each.phones,
                phones -> fit.apply(each.left).error() + fit.apply(each.right).error());
        List<PhoneClass> classes = new ArrayList<>(singles);
        while (classes.size() > most) {
            double least = Double.POSITIVE_INFINITY;
            int into = 0;
            int from = 1;
            for (int i = 0; i < classes.size(); i++) {
                for (int j = i + 1; j < classes.size(); j++) {
                    double added = error.applyAsDouble(classes.get(i).plus(classes.get(j)))
                            - error.applyAsDouble(classes.get(i))
                            - error.applyAsDouble(classes.get(j));
                    if (added < least) {
                        least = added;
                        into = i;
                        from = j;
                    }
                }
            }
            classes.set(into, classes.get(into).plus(classes.remove(from)));
        }
        return classes;
    }

    private PhoneClass plus(PhoneClass other) {
        return new PhoneClass(both(phones, other.phones), both(left, other.left), both(right, other.right));
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
