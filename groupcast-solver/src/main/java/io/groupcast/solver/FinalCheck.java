package io.groupcast.solver;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.bound.Proof;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.scheme.Answer;
import io.groupcast.solver.internal.scheme.Survey;
import io.groupcast.solver.internal.scheme.Task;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lets no code and no bound out unchecked. What fails gives way to the best earlier result that passes, with a note. */
final class FinalCheck {
    /** Opens each note on a result that failed its check. */
    static final String FAULT = "a fault in Groupcast, worth reporting: ";

    private final Instance instance;
    private final Task task;

    FinalCheck(Instance instance, Task task) {
        this.instance = instance;
        this.task = task;
    }

    /** Returns the answer if its code passes, or else the first fallback that does, or else each needed packet plain. */
    Answer answer(Scheme scheme, Answer found, Supplier<Stream<Code>> fallbacks) {
        Answer answer = new Answer(inAskedForm(found.code()), found.finished(), found.blocks());
        if (serves(answer.code())) {
            return answer;
        }
        noteFault(scheme.id() + " made a code that failed its check, so the best that passed is used");
        Code plain = Codes.plain(task.job().field(), task.problem().neededPackets());
        return Stream.concat(fallbacks.get(), Stream.of(plain))
                .map(this::inAskedForm)
                .filter(this::serves)
                .findFirst()
                .map(code -> new Answer(code, false))
                .orElseThrow(() -> new IllegalStateException("even the plain packets failed their check"));
    }

    /** Returns the survey's bound if its witness proves the claim, or else the highest that any of its witnesses proves. */
    Bound bound(Survey survey, Fraction claimed) {
        Optional<Bound> last = proven(survey.proofs());
        if (last.isPresent() && last.get().value().compareTo(claimed) >= 0) {
            return last.get();
        }
        noteFault("a bound failed its check, so the best that passed is used");
        return Stream.concat(Stream.of(last), survey.earlierProofs().map(this::proven))
                .flatMap(Optional::stream)
                .max(Comparator.comparing(Bound::value))
                .orElseGet(() -> new Bound.Acyclic(Fraction.of(0), List.of()));
    }

    /** Returns nothing for a witness so malformed that it cannot be put together, or cannot be checked. */
    private Optional<Bound> proven(List<Proof> proofs) {
        try {
            return Optional.of(Witnesses.assemble(instance, task.reduction().parts(), proofs));
        } catch (BadInputException | IndexOutOfBoundsException malformed) {
            return Optional.empty();
        }
    }

    /** Whoever allows a {@link Field} gets one, so a code over GF(4) or GF(16) is then written over GF(2^8). */
    private Code inAskedForm(Code code) {
        boolean widened = task.job().field() instanceof Field && !(code.field() instanceof Field);
        return withSplit(
                widened ? Fields.embed(code, Field.GF256) : code, task.splits().least());
    }

    /** Repeats a scalar code for each part of a packet. Any other has a split that the task allows. */
    private static Code withSplit(Code code, int split) {
        return code.split() > 1 || split == 1
                ? code
                : Code.of(code.field(), split, Codes.repeat(code, split).transmissions());
    }

    private boolean serves(Code code) {
        long symbols = (long) instance.packets().size() * code.split();
        // The verifier would blame the caller's input for a symbol that does not exist.
        return code.transmissions().stream().allMatch(row -> row.isEmpty() || row.index(row.size() - 1) < symbols)
                && Verifier.failures(instance, code).isEmpty();
    }

    private void noteFault(String what) {
        task.job().explanation().note(FAULT + what);
    }
}
