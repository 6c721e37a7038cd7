package dev.syrinx.plugins.hms;

import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.lexicon.PhoneSet;
import dev.syrinx.api.model.Mixture;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.UsageException;
import dev.syrinx.api.training.Floors;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.unit.Transitions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;

/**
 * A model with the states of a second tied system added, and trees whose slots offer both (6.2). Phones are matched by
 * name. Contexts still follow the first system's trees.
 */
record BorrowedStates(Model model, Trees trees) {
    static BorrowedStates of(Model own, Path file, Trainer trainer) {
        Model other = inSameFeatures(trainer.readModel(file), own, trainer);
        Trees trees = Trees.of(own.units().model(), Level.STATE, own.lexicon().phones());
        PhoneSet otherPhones = other.lexicon().phones();
        if (own.transitions().size() != Transitions.stay(own.states()) || other.covariance() != own.covariance()) {
            throw new UsageException("'with' needs two systems of plain tied states with the same kind of covariance.");
        }
        List<Mixture> mixtures = new ArrayList<>(own.mixtures());
        List<double[]> transitions = new ArrayList<>();
        Trees.of(other.units().model(), Level.STATE, otherPhones).leaves().forEach((slot, strings) -> {
            int phone = own.lexicon().phones().find(otherPhones.name(slot.phone()));
            SortedSet<ModelString> choices = trees.leaves().get(new Slot(phone, slot.position()));
            if (choices == null) {
                return;
            }
            for (ModelString string : strings) {
                int state = string.states().get(0);
                double stay = Math.exp(other.transitions().logProbability(Transitions.stay(state)));
                choices.add(ModelString.of(mixtures.size()));
                mixtures.add(other.mixtures().get(state));
                transitions.add(new double[] {stay, 1 - stay});
            }
        });
        if (transitions.isEmpty()) {
            throw new UsageException(file + " has none of this model's phones. Train both with one phone set.");
        }
        trainer.services().reporter().info("hms: " + Listing.count(transitions.size(), "state") + " from " + file);
        return new BorrowedStates(
                own.withUnits(own.units().model(), own.transitions().withGroups(transitions), mixtures), trees);
    }

    /** Likelihoods of different features cannot compete, so the other system's states are estimated again in these. */
    private static Model inSameFeatures(Model other, Model own, Trainer trainer) {
        boolean same =
                meaning(other.frontEnd(), trainer.services()).equals(meaning(own.frontEnd(), trainer.services()));
        return same ? other : trainer.carry(other, own.frontEnd(), Floors.USUAL);
    }

    /** Without what a stage can do without, such as the prior of {@code cmvn}, which differs in every corpus. */
    private static FrontEnd meaning(FrontEnd frontEnd, Services services) {
        List<FrontEnd.Link> links = new ArrayList<>();
        for (FrontEnd.Link link : frontEnd.links()) {
            Configured<FrontEndStage> stage = services.configure(FrontEndStage.class, link.spec());
            boolean learnsAxes = stage.extension().fitting(stage.options()) == FrontEndStage.Fitting.REQUIRED;
            links.add(new FrontEnd.Link(stage.options().spec(), learnsAxes ? link.learned() : new byte[0]));
        }
        return new FrontEnd(frontEnd.sampleRate(), links);
    }
}
