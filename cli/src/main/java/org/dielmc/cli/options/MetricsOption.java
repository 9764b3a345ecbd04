package org.dielmc.cli.options;

import picocli.CommandLine.Option;

/** {@code --metrics}, for a command to mix in. */
public final class MetricsOption {
    @Option(
            names = "--metrics",
            paramLabel = "[HOST:]PORT",
            description =
                    "Where to serve /metrics, /healthz and /readyz. With run and resume, the live report is there too."
                            + " Default: a free port on loopback.")
    private String address = "0";

    public String address() {
        return address;
    }
}
