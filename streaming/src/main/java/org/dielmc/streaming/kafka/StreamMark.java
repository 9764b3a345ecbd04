package org.dielmc.streaming.kafka;

/**
 * Which topic holds a run's snapshots, and how far it went at some moment.
 *
 * @param id Kafka's for the topic, which changes if that is deleted and made again. Offsets hold only within one.
 * @param end the offset of the next record, or the largest long if that is not known
 */
public record StreamMark(String id, long end) {}
