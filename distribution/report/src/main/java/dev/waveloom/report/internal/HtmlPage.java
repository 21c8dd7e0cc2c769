package dev.waveloom.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.io.Resources;
import dev.waveloom.input.internal.ResultFileNames;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** A report as it is put together. Every method takes plain text. */
final class HtmlPage {
    /** The version is that of the webjar in the pom. */
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

    private final String title;
    private final List<String> sections = new ArrayList<>();
    private final StringBuilder body = new StringBuilder();

    HtmlPage(String title) {
        this.title = title;
    }

    /** The first thing that a reader sees: whether the results can be trusted. */
    void verdict(boolean good, String headline, String detail) {
        body.append("<div id=\"verdict\" class=\"" + (good ? "good" : "bad") + "\">");
        element("strong", headline);
        element("p", detail);
        body.append("</div>\n");
    }

    /** The same for a run that is still going, with the part of it that is done. */
    void progress(String headline, String detail, Optional<Double> share) {
        body.append("<div id=\"verdict\" class=\"live\">");
        element("strong", headline);
        share.ifPresent(done -> body.append("<progress value=\"" + done + "\"></progress>\n"));
        element("p", detail);
        element("small", "This page does not follow the run. For a newer one, run 'waveloom report' again.");
        body.append("</div>\n");
    }

    void section(String heading) {
        sections.add(heading);
        body.append("<h2 id=\"section-" + sections.size() + "\">" + HtmlEscaping.escape(heading) + "</h2>\n");
    }

    void paragraph(String text) {
        element("p", text);
    }

    void lines(List<String> lines) {
        element("pre", String.join("\n", lines));
    }

    /** Tables side by side, as far as they fit. */
    void tables(List<HtmlTable> tables) {
        body.append("<div class=\"row\">\n");
        tables.forEach(table -> table.appendTo(body));
        body.append("</div>\n");
    }

    /** Tables that are closed until the reader opens them. */
    void folded(String label, List<HtmlTable> tables) {
        body.append("<details>");
        element("summary", label);
        tables(tables);
        body.append("</details>\n");
    }

    /** Plots side by side, as far as they fit. */
    void plots(List<Plot> plots) {
        body.append("<div class=\"plots\">\n");
        plots.forEach(plot -> figure("plot", plot.toJson(), plot.title(), plot.note()));
        body.append("</div>\n");
    }

    /** Fields side by side, under one slider for time. */
    void fields(List<FieldView> views) {
        body.append("<div id=\"fields\"><div class=\"plots\">\n");
        views.forEach(view -> figure("field", view.json(), view.name(), view.note()));
        body.append("</div></div>\n");
    }

    /** The whole file. Its policy lets no other script run, and nothing be fetched. */
    void writeTo(Writer out) throws IOException {
        String script = "/*\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js")
                + "(() => {\n\"use strict\";\n" + resource("axes.js") + resource("plots.js") + resource("interfaces.js")
                + resource("fields.js") + "})();\n";
        String hash = Base64.getEncoder()
                .encodeToString(Hashing.sha256().hashString(script, UTF_8).asBytes());
        StringBuilder contents = new StringBuilder();
        for (int i = 1; i <= sections.size(); i++) {
            contents.append("<a href=\"#section-" + i + "\">" + HtmlEscaping.escape(sections.get(i - 1)) + "</a>\n");
        }
        out.write(ResultFileNames.REPORT_START);
        out.write("""
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
                style-src 'unsafe-inline'; script-src 'sha256-%1$s'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <link rel="icon" href="data:,">
                <title>%2$s</title>
                <style>
                %3$s</style>
                </head>
                <body>
                <h1>%2$s</h1>
                <nav>%4$s</nav>
                <noscript>The plots need JavaScript.</noscript>
                """.formatted(hash, HtmlEscaping.escape(title), resource("report.css"), contents));
        // The large parts go out as they are, since formatting would copy them several times over.
        out.append(body).append("<script>").append(script).append("</script>\n</body>\n</html>\n");
    }

    private void figure(String kind, String json, String title, String note) {
        body.append("<figure data-" + kind + "=\"" + HtmlEscaping.escape(json) + "\"><figcaption>");
        element("b", title);
        element("span", note);
        body.append("</figcaption></figure>\n");
    }

    private void element(String tag, String text) {
        if (!text.isEmpty()) {
            body.append("<" + tag + ">" + HtmlEscaping.escape(text) + "</" + tag + ">\n");
        }
    }

    /** A browser hashes a script with its line ends as line feeds, whatever a checkout made of them. */
    private static String resource(String name) throws IOException {
        return Resources.toString(Resources.getResource(HtmlPage.class, name), UTF_8)
                .replace("\r\n", "\n");
    }
}
