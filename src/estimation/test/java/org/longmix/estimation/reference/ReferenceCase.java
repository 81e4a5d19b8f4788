package org.longmix.estimation.reference;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One analysis, and what another program gave for it.
 *
 * @param source the programs and their versions
 * @param call which of the {@link Calls} answers it
 */
record ReferenceCase(
        String name,
        String source,
        String call,
        String data,
        List<String> models,
        Options options,
        List<ExpectedTable> expected) {

    static final Path FOLDER = Path.of("test", "reference");

    /** Each is null where the case leaves it at its default. A misspelt one fails the reading. */
    record Options(
            String family,
            String method,
            String df,
            String weights,
            List<String> of,
            List<String> by,
            Map<String, List<String>> at,
            String slope,
            String control,
            String rows) {}

    static List<ReferenceCase> read(Path file) throws IOException {
        return List.of(new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .readValue(file.toFile(), ReferenceCase[].class));
    }
}
