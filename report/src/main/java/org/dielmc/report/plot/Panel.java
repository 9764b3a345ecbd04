package org.dielmc.report.plot;

/** One picture of a {@link Figure}. All have the same size. */
public abstract sealed class Panel permits Plot, HeatMap, ConfigurationPicture {
    static final int WIDTH = 480;
    static final int HEIGHT = 370;

    final String title;

    Panel(String title) {
        this.title = title;
    }

    abstract void draw(Svg svg);

    /** Returns this panel alone as an SVG document, which can also stand inside HTML. */
    public String svg() {
        return Figure.of(this).svg();
    }
}
