package org.dielmc.streaming.broker;

import java.util.HashMap;
import java.util.Map;

/** The settings of a one-node broker that starts quickly and stays small. */
final class BrokerSettings {
    static final int NODE_ID = 1;
    static final String HOST = "127.0.0.1";
    static final String CLIENT_LISTENER = "CLIENT";
    static final String CONTROLLER_LISTENER = "CONTROLLER";
    static final String DIRECTORY = "metadata.log.dir";

    private BrokerSettings() {}

    static Map<String, String> of(String directory, int clientPort, int controllerPort) {
        String client = CLIENT_LISTENER + "://" + HOST + ":" + clientPort;
        Map<String, String> settings = new HashMap<>();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(NODE_ID));
        settings.put("log.dirs", directory);
        settings.put(DIRECTORY, directory);
        settings.put("listeners", client + "," + CONTROLLER_LISTENER + "://" + HOST + ":" + controllerPort);
        settings.put("advertised.listeners", client);
        settings.put("inter.broker.listener.name", CLIENT_LISTENER);
        settings.put("controller.listener.names", CONTROLLER_LISTENER);
        settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("controller.quorum.voters", NODE_ID + "@" + HOST + ":" + controllerPort);
        settings.put("auto.create.topics.enable", "false");
        settings.put("metric.reporters", ConnectionCounter.class.getName());

        // A restart waits for the previous incarnation's session to run out.
        settings.put("broker.session.timeout.ms", "2000");
        settings.put("broker.heartbeat.interval.ms", "500");
        settings.put("controlled.shutdown.enable", "false");

        // The controller is in this very process, so it can only be slow, never absent.
        settings.put("initial.broker.registration.timeout.ms", "600000");

        settings.put("num.network.threads", "1");
        settings.put("num.io.threads", "2");
        settings.put("background.threads", "2");
        settings.put("log.cleaner.dedupe.buffer.size", "2097152");
        settings.put("log.index.size.max.bytes", "1048576");
        settings.put("metadata.max.idle.interval.ms", "0");

        settings.put("log.initial.task.delay.ms", "1000");
        settings.put("log.retention.check.interval.ms", "1000");

        // For users' own consumers that join a group.
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("group.initial.rebalance.delay.ms", "0");
        return settings;
    }
}
