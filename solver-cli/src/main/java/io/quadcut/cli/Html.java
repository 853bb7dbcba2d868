package io.quadcut.cli;

import java.util.List;

/** Builds a page. Markup and text enter by different methods, so that text always stays text. */
final class Html {
  private final StringBuilder page = new StringBuilder();

  /** Appends markup, which must hold nothing that a user wrote. */
  Html markup(String markup) {
    page.append(markup);
    return this;
  }

  Html text(String text) {
    for (char letter : Text.printable(text).toCharArray()) {
      switch (letter) {
        case '&' -> page.append("&amp;");
        case '<' -> page.append("&lt;");
        case '>' -> page.append("&gt;");
        case '"' -> page.append("&quot;");
        case '\'' -> page.append("&#39;");
        default -> page.append(letter);
      }
    }
    return this;
  }

  Html element(String tag, String text) {
    return markup("<" + tag + ">").text(text).markup("</" + tag + ">\n");
  }

  Html table(String id, Table table) {
    markup("<div class=\"scroll\"><table id=\"" + id + "\">\n<thead>");
    row("th", table.header(), table.textColumns());
    markup("</thead>\n<tbody>\n");
    for (List<String> row : table.rows()) {
      row("td", row, table.textColumns());
    }
    return markup("</tbody></table></div>\n");
  }

  private void row(String tag, List<String> cells, int textColumns) {
    markup("<tr>");
    for (int c = 0; c < cells.size(); c++) {
      markup("<" + tag + (c < textColumns ? ">" : " class=\"number\">"));
      text(cells.get(c)).markup("</" + tag + ">");
    }
    markup("</tr>\n");
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
