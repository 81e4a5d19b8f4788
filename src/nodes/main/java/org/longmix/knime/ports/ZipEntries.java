package org.longmix.knime.ports;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.longmix.estimation.InputException;

/** A port's content is one entry of the archive that KNIME provides. */
final class ZipEntries {
    interface Writer {
        void write(OutputStream out) throws IOException;
    }

    interface Reader<T> {
        T read(InputStream in) throws IOException;
    }

    private ZipEntries() {}

    /** Goes through a buffer because a JSON writer may close its stream, and the archive is KNIME's to close. */
    static void write(ZipOutputStream archive, String name, Writer writer) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        writer.write(content);
        archive.putNextEntry(new ZipEntry(name));
        content.writeTo(archive);
        archive.closeEntry();
    }

    static <T> T read(ZipInputStream archive, String name, Reader<T> reader) throws IOException {
        ZipEntry entry = archive.getNextEntry();
        if (entry == null || !entry.getName().equals(name)) {
            throw new IOException(
                    "The saved port has no " + name + ", so it is damaged. Reset the node and execute it again.");
        }
        try {
            return reader.read(new ByteArrayInputStream(archive.readAllBytes()));
        } catch (InputException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
