package org.fairflow.engine.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableTest {
    private static final String MAIN = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final Predicate<String> KNOWN = Set.of("link", "load")::contains;

    @TempDir
    Path folder;

    /** Writes a workbook by hand, with a sheet of notes, a hidden sheet and the given one. */
    private Path workbook(String rows, String merged) throws IOException {
        String header = "<row r='1'>" + text("A1", "link") + text("B1", "load") + "</row>";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' ContentType='" + MAIN + "styles+xml'/></Types>",
                "xl/workbook.xml",
                """
                <workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>
                <sheet name='Notes' r:id='a'/><sheet name='Old' state='hidden' r:id='b'/><sheet name='Loads' r:id='c'/>
                </sheets></workbook>""",
                "xl/_rels/workbook.xml.rels",
                """
                <Relationships><Relationship Id='a' Target='a.xml'/><Relationship Id='b' Target='b.xml'/>
                <Relationship Id='c' Target='/xl/c.xml'/></Relationships>""",
                "xl/styles.xml",
                """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0\\ "Gbps"'/></numFmts>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='38'/></cellXfs></styleSheet>""",
                "xl/a.xml",
                "<worksheet><sheetData><row r='1'>" + text("A1", "Draft") + "</row></sheetData></worksheet>",
                "xl/b.xml",
                "<worksheet><sheetData>" + header + "</sheetData></worksheet>",
                "xl/c.xml",
                "<worksheet><sheetData><row r='1'>" + text("A1", "Plan 2027") + "</row><row r='3'>" + text("A3", "link")
                        + text("B3", "load") + "</row>" + rows + "</sheetData><mergeCells><mergeCell ref='A1:B2'/>"
                        + merged + "</mergeCells></worksheet>");
        Path file = folder.resolve("book");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    private static String text(String address, String text) {
        return "<c r='" + address + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static List<String> rows(Table table) {
        List<String> rows = new ArrayList<>();
        try (Table.Rows pass = table.rows()) {
            for (Table.Row row = pass.next(); row != null; row = pass.next()) {
                rows.add(String.join("|", row.cells()));
            }
        }
        return rows;
    }

    private Table csv(String text) throws IOException {
        return Table.open(Files.writeString(folder.resolve("table"), text), KNOWN);
    }

    @Test
    void aWorkbookGivesWhatItsCellsShow() throws IOException {
        Table table = Table.open(workbook("<row r='4'>" + text("A4", "pon") + """
                        <c r='B4'><f>3*4</f><v>11.999999999999998</v></c></row>
                        <row r='5'><c r='B5' s='3'><v>2.488</v></c></row>
                        <row r='6'><c r='B6' s='1'><v>46144</v></c></row>
                        <row r='7'><c r='B7' s='2'><v>10</v></c></row>
                        <row r='8'><c r='B8'><f>B4</f></c></row>
                        <row r='9'><c r='A9' t='str'><f>A8</f><v></v></c><c r='B9'><f>B5</f><v></v></c></row>""", "<mergeCell ref='A4:A5'/>"), KNOWN);
        assertThat(rows(table)).containsExactly("pon|12", "pon|2.488", "|2026-05-02", "|10 Gbps", "|=B4", "|=B5");
        assertThat(table.place(null)).endsWith("book, sheet 'Loads', row 3");
        assertThat(table.warnings()).isEmpty();
        assertThatThrownBy(() -> Quantity.parse("=B4", DecimalMark.POINT)).hasMessageContaining("no saved value");
    }

    @Test
    void aStoredNumberProvesNothingAboutOneStoredAsText() throws IOException {
        Path book =
                workbook("<row r='4'><c r='B4'><v>2.5</v></c></row><row r='5'>" + text("B5", "1,250") + "</row>", "");
        assertThat(Table.open(book, KNOWN).decimalMark(column -> true)).isEqualTo(DecimalMark.LIKELY_POINT);
    }

    @Test
    void aWorkbookThatIsTooLargeOrCutShortIsRefused() throws IOException {
        Path book = workbook(" ".repeat(2 << 20), "");
        assertThatThrownBy(() -> WorkbookArchive.check(new InputFile("book", book), 1 << 20))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("1 MiB");
        Files.write(book, Arrays.copyOf(Files.readAllBytes(book), 700));
        assertThatThrownBy(() -> Table.open(book, KNOWN))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cannot read the workbook");
    }

    @Test
    void aPaddedNumberBesideAWholeOneGroupsThousands() throws IOException {
        assertThat(csv("link,load\na,\"1,200\"\nb,100\n").decimalMark(c -> c == 1))
                .isEqualTo(DecimalMark.POINT);
        assertThat(csv("link,load\na,\"2,488\"\nb,10\n").decimalMark(c -> c == 1))
                .isEqualTo(DecimalMark.LIKELY_POINT);
        assertThat(csv("link,load\na,\"1,200\"\nb,\"2,5\"\n").decimalMark(c -> c == 1))
                .isEqualTo(DecimalMark.COMMA);
    }

    @Test
    void rowNumbersAndRepeatedHeadersAreLeftOut() throws IOException {
        assertThat(rows(csv(",link,load\n0,a,1\n,link,load\n1,b,2\n"))).containsExactly("a|1", "b|2");
    }
}
