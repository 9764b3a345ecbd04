package org.dielmc.report.page;

import java.util.List;
import org.apache.commons.text.StringEscapeUtils;
import org.dielmc.report.plot.Panel;

/** Builds a page. Tags are the program's own constants; all text is escaped. */
final class Html {
    private final StringBuilder out = new StringBuilder();

    /** @param tag a name, with attributes after a space */
    Html within(String tag, Runnable content) {
        out.append('<').append(tag).append('>');
        content.run();
        out.append("</").append(tag.split(" ", 2)[0]).append(">\n");
        return this;
    }

    Html text(String tag, String text) {
        return within(tag, () -> out.append(escape(text)));
    }

    Html panels(List<? extends Panel> panels) {
        return within("div class=\"panels\"", () -> panels.forEach(panel -> out.append(panel.svg())));
    }

    Html table(List<String> header, Runnable rows) {
        return within(
                "div class=\"scroll\"",
                () -> within("table", () -> {
                    within("thead", () -> within("tr", () -> header.forEach(cell -> text("th", cell))));
                    within("tbody", rows);
                }));
    }

    Html row(String tag, String... cells) {
        return within(tag, () -> List.of(cells).forEach(cell -> text("td", cell)));
    }

    static String escape(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
