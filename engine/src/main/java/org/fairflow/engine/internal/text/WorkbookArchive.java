package org.fairflow.engine.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;

/** What fastexcel does not tell of a workbook: how large it is unpacked, and which cells are merged. */
final class WorkbookArchive {
    static final long MOST_UNPACKED_BYTES = 512L << 20;

    private static final String RELATIONSHIPS = "xl/_rels/workbook.xml.rels";

    private WorkbookArchive() {}

    /** Refuses an archive that is not an .xlsx workbook or is too large, by its stated size and then its true one. */
    static void check(InputFile file, long mostBytes) throws IOException {
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            if (zip.stream().noneMatch(entry -> entry.getName().matches("(?i).*workbook[^/]*\\.xml"))) {
                throw new InvalidInputException(
                        file.name()
                                + ": this archive is not an .xlsx workbook; save a spreadsheet as .xlsx or CSV, or unpack the file");
            }
            checkSize(file, zip.stream().mapToDouble(ZipEntry::getSize).sum(), mostBytes);
            byte[] buffer = new byte[1 << 16];
            long unpacked = 0;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int read; (read = in.read(buffer)) >= 0; ) {
                        unpacked += read;
                        checkSize(file, (double) unpacked, mostBytes);
                    }
                }
            }
        }
    }

    private static void checkSize(InputFile file, double bytes, long mostBytes) {
        if (bytes > (double) mostBytes) {
            throw new LimitException(file.name() + ": unpacked, the workbook is larger than the limit of "
                    + (mostBytes >> 20) + " MiB; save the sheets that you need as CSV");
        }
    }

    /**
     * @param merged the merged ranges that span several rows, by their first row
     * @param blank the addresses of formulas that give an empty text, which fastexcel takes for ones with no value
     */
    record Layout(Map<Integer, List<CellRangeAddress>> merged, Set<String> blank) {}

    static Layout layout(InputFile file, String sheetId) throws IOException, XMLStreamException {
        Layout layout = new Layout(new HashMap<>(), new HashSet<>());
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            String part = "";
            for (XMLStreamReader xml = parser(zip, RELATIONSHIPS); advance(xml); ) {
                part = sheetId.equals(xml.getAttributeValue(null, "Id")) ? xml.getAttributeValue(null, "Target") : part;
            }
            String textFormula = null;
            for (XMLStreamReader xml = parser(zip, part.startsWith("/") ? part.substring(1) : "xl/" + part);
                    advance(xml); ) {
                String element = xml.getLocalName();
                if (element.equals("c")) {
                    textFormula =
                            "str".equals(xml.getAttributeValue(null, "t")) ? xml.getAttributeValue(null, "r") : null;
                } else if (element.equals("v")
                        && textFormula != null
                        && xml.getElementText().isEmpty()) {
                    layout.blank().add(textFormula);
                } else if (element.equals("mergeCell")) {
                    CellRangeAddress range = CellRangeAddress.valueOf(xml.getAttributeValue(null, "ref"));
                    if (range.getLastRow() > range.getFirstRow()) {
                        layout.merged()
                                .computeIfAbsent(range.getFirstRow(), row -> new ArrayList<>())
                                .add(range);
                    }
                }
            }
        }
        return layout;
    }

    /** Opens a part, whose stream is closed with the archive. */
    private static XMLStreamReader parser(ZipFile zip, String part) throws IOException, XMLStreamException {
        ZipEntry entry = zip.stream()
                .filter(candidate -> candidate.getName().equalsIgnoreCase(part))
                .findFirst()
                .orElseThrow(() -> new IOException("it lacks " + part));
        return XmlInput.factory().createXMLStreamReader(zip.getInputStream(entry));
    }

    /** Moves to the start of the next element, if there is one. */
    private static boolean advance(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }
}
