package org.longmix.estimation.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.longmix.estimation.table.Text;

/** What a column's name suggests, for questions that its values leave open. Each list runs from its surest word. */
public enum ColumnNames {
    SUBJECT("subject usubjid subjid subj patient pat participant person individual child kid boy girl student pupil "
            + "infant baby twin animal mouse rat cow pig dog sheep chick bird fish plant tree worker id pid"),
    /** What holds several subjects. */
    CLUSTER("site siteid center centre clinic hospital ward practice school class classroom teacher family household "
            + "mother dam litter cage pen tank herd farm block plot region country village study trial cluster"),
    /** What a subject has several of. */
    PART("eye ear side hand arm leg limb foot knee hip joint kidney lung tooth lesion tumor tumour hemisphere leaf "
            + "muscle vessel sample replicate rep"),
    TIME("time t timepoint week weeks wk day days month months year years hour hours visit visitnum avisit avisitn "
            + "occasion wave session date age"),
    /** What sorts subjects into groups that have no order. */
    GROUP(
            "treatment treat trt trtp trtn trtpn tx arm armcd armn group grp cohort diet sex gender race ethnicity site "
                    + "center centre region country strain breed genotype drug therapy regimen intervention condition program programme"),
    /** The groups that a study sets out to compare. */
    COMPARED(
            "treatment treat trt trtp trtn trtpn tx arm armcd armn group grp drug therapy regimen intervention condition diet sex gender"),
    RESPONSE("response outcome y score value measurement"),
    COUNT("count counts events episodes seizures attacks falls relapses admissions exacerbations lesions cases"),
    EVENT("outcome event status present"),
    GRADE("grade severity stage rating likert"),
    /** What the same subject meets in turn, in a crossover. */
    PERIOD("period sequence phase"),
    AMOUNT("dose dosage mg age count number n num score level grade stage years size parity order severity");

    /** A treatment before other groups, and those before other columns. It depends on no formula and no result. */
    public static final Comparator<String> GROUPS_FIRST =
            Comparator.comparingInt(COMPARED::rank).thenComparing(Text.NATURAL_ORDER);

    private final String words;

    ColumnNames(String words) {
        this.words = " " + words + " ";
    }

    public boolean suggestedBy(String column) {
        return rank(column) < words.length();
    }

    /** The lower, the surer the word that the name holds. */
    public int rank(String column) {
        return words(column).stream()
                .mapToInt(word -> words.indexOf(" " + word + " "))
                .filter(place -> place >= 0)
                .min()
                .orElse(words.length());
    }

    /** {@code PatientID} and {@code patient_id} are both the words {@code patient} and {@code id}. */
    public static List<String> words(String name) {
        return Arrays.stream(name.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }
}
