package org.dielmc.engine.move;

/** Is told which rows along z the next proposals will read, and may fetch them into the cache. It changes no result. */
@FunctionalInterface
public interface Lookahead {
    Lookahead NONE = (x, firstY, rows) -> {};

    void approach(int x, int firstY, int rows);
}
