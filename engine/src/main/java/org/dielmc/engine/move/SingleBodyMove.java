package org.dielmc.engine.move;

/** A move in which each turn displaces its body and no other. */
public interface SingleBodyMove extends BodyMove {}
