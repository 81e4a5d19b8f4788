package org.longmix.estimation.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32;

/** A checksum of values rather than bytes, so that new line ends, spacing or order of keys are no damage. */
final class Checksum {
    private final CRC32 sum = new CRC32();
    private final ByteBuffer number = ByteBuffer.allocate(Double.BYTES);

    private Checksum() {}

    static String of(JsonNode content) {
        Checksum checksum = new Checksum();
        checksum.add(content);
        return Long.toHexString(checksum.sum.getValue());
    }

    private void add(JsonNode node) {
        if (node.isNumber()) {
            sum.update(number.putDouble(0, node.doubleValue() + 0.0).array());
        } else if (node.isArray()) {
            node.forEach(this::add);
        } else if (node.isObject()) {
            Set<String> names = new TreeSet<>();
            node.fieldNames().forEachRemaining(names::add);
            for (String name : names) {
                sum.update(name.getBytes(StandardCharsets.UTF_8));
                add(node.path(name));
            }
        } else {
            sum.update(node.asText().getBytes(StandardCharsets.UTF_8));
        }
        sum.update(0);
    }
}
