package org.dielmc.orchestrator.cluster;

/** The processes that offer to hold replicas, and their threads together. */
public record Workforce(int workers, int cores) {}
