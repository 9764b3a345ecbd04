package org.dielmc.orchestrator.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Map;

/** Builds Akka's configuration. */
public final class ActorSettings {
    /** The name of every actor system, and so a part of every node's address. */
    public static final String SYSTEM = "dielmc";

    private ActorSettings() {}

    /** Returns the settings for a process that sweeps this many replicas at once, with additions. System properties win over both. */
    public static Config of(int threads, Config additions) {
        return ConfigFactory.systemProperties()
                .withFallback(additions)
                .withFallback(ConfigFactory.parseMap(
                        Map.of("dielmc.replica-dispatcher.thread-pool-executor.fixed-pool-size", threads)))
                .withFallback(ConfigFactory.parseResources("dielmc-actors.conf"))
                .withFallback(ConfigFactory.defaultReferenceUnresolved())
                .resolve();
    }
}
