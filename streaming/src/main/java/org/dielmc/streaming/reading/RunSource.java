package org.dielmc.streaming.reading;

import java.util.List;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.kafka.Topic;

/** Where runs can be read: a broker, or the files that an embedded broker left in a run's folder. */
public sealed interface RunSource permits BrokerSource, FolderSource {
    /** Returns the IDs of the runs here, sorted. */
    List<String> runs();

    /** Returns the present mark of a run that {@link #runs} lists. */
    StreamMark mark(String run);

    /** Opens a topic at an offset, or at its oldest record if that offset is gone. */
    TopicReader open(String run, Topic topic, long offset);
}
