package org.dielmc.orchestrator.cluster;

import akka.actor.Address;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The name and port by which a cluster's other nodes reach one. Akka compares names as text. */
public record Endpoint(String host, int port) {
    public static final String LOOPBACK = "127.0.0.1";

    private static final Pattern FORM = Pattern.compile("([\\w.-]+|\\[[0-9a-fA-F:.]+])(?::(\\d{1,5}))?");

    /**
     * Reads {@code HOST:PORT}, or a lone {@code HOST}, whose port is 0: any free one.
     *
     * @throws IllegalArgumentException if it is neither
     */
    public static Endpoint parse(String text) {
        Matcher matcher = FORM.matcher(text.matches("\\d+") ? LOOPBACK + ":" + text : text);
        int port = matcher.matches() && matcher.group(2) != null ? Integer.parseInt(matcher.group(2)) : 0;
        if (!matcher.matches() || port > 65535) {
            throw new IllegalArgumentException("\"" + text + "\" is not an address: write HOST:PORT.");
        }
        // A manifest cannot know whether a pod's address is IPv4 or IPv6, so it puts brackets around either.
        String host = matcher.group(1).replaceFirst("^\\[([\\d.]+)]$", "$1");
        if (host.equals("0.0.0.0") || host.equals("[::]")) {
            throw new IllegalArgumentException("Other nodes cannot dial " + host
                    + ". Give this machine's name, and --bind " + host + " to listen on every interface.");
        }
        return new Endpoint(host.equalsIgnoreCase("localhost") ? LOOPBACK : host, port);
    }

    public boolean isLoopback() {
        return host.startsWith("127.") || host.equals("[::1]");
    }

    Address address() {
        return new Address("akka", ActorSettings.SYSTEM, host, port);
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
