package dev.waveloom.report.internal;

import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.List;

/** A table in the style of a journal: a caption, heads, and rows that begin with their labels. */
final class HtmlTable {
    /** How a cell is set; {@code report.css} has a class for each. */
    enum Style {
        TEXT,
        NUMBER,
        STRONG,
        FAILED,
        ABSENT
    }

    /** A value, and under it a remark in small type. */
    record Cell(String text, Style style, String remark) {
        static Cell text(String text) {
            return new Cell(text, Style.TEXT, "");
        }

        static Cell number(String text) {
            return new Cell(text, Style.NUMBER, "");
        }

        Cell styled(Style other) {
            return new Cell(text, other, remark);
        }

        Cell withRemark(String other) {
            return new Cell(text, style, other);
        }
    }

    private final String caption;
    private final List<String> heads;
    private final List<List<Cell>> rows = new ArrayList<>();
    private String spanner = "";
    private int unspanned;

    HtmlTable(String caption, List<String> heads) {
        this.caption = caption;
        this.heads = heads;
    }

    /** Sets a head over all the columns but the first few. */
    HtmlTable spanning(int skipped, String head) {
        this.unspanned = skipped;
        this.spanner = head;
        return this;
    }

    void add(List<Cell> row) {
        rows.add(row);
    }

    void add(String label, String value) {
        add(List.of(Cell.text(label), Cell.number(value)));
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    void appendTo(StringBuilder html) {
        html.append("<div class=\"table\"><table>");
        if (!caption.isEmpty()) {
            html.append("<caption>" + HtmlEscaping.escape(caption) + "</caption>");
        }
        if (!heads.isEmpty()) {
            appendHeads(html);
        }
        html.append("<tbody>\n");
        for (List<Cell> row : rows) {
            html.append("<tr>");
            for (Cell cell : row) {
                html.append("<td class=\"" + Words.kebab(cell.style()) + "\">" + HtmlEscaping.escape(cell.text()));
                html.append(
                        cell.remark().isEmpty() ? "" : " <small>" + HtmlEscaping.escape(cell.remark()) + "</small>");
                html.append("</td>");
            }
            html.append("</tr>\n");
        }
        html.append("</tbody></table></div>\n");
    }

    private void appendHeads(StringBuilder html) {
        html.append("<thead>");
        if (!spanner.isEmpty()) {
            html.append("<tr>" + "<td></td>".repeat(unspanned));
            html.append("<th class=\"spanner\" colspan=\"" + (heads.size() - unspanned) + "\">");
            html.append(HtmlEscaping.escape(spanner) + "</th></tr>");
        }
        html.append("<tr>");
        for (int column = 0; column < heads.size(); column++) {
            boolean text = rows.isEmpty() || rows.get(0).get(column).style() == Style.TEXT;
            html.append(text ? "<th class=\"text\">" : "<th>");
            // A dotted key may break after a dot.
            html.append(HtmlEscaping.escape(heads.get(column)).replaceAll("\\.(?=\\p{Alpha})", ".<wbr>") + "</th>");
        }
        html.append("</tr></thead>");
    }
}
