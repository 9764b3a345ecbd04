package org.dielmc.streaming.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Project;
import org.dielmc.testing.Relay;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands against a broker that requires TLS and SASL. It is in this package to change the broker's settings. */
class SecureBrokerIT {
    private static final String PASSWORD = "sasl-Secret7";
    private static final String STORE_PASSWORD = "store-Secret7";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final Relay RELAY = new Relay();

    @TempDir
    private static Path folder;

    private static Path store;
    private static EmbeddedBroker broker;
    private static String address;

    @BeforeAll
    static void startBroker() {
        store = folder.resolve("broker.p12");
        Child.run(
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store,
                        "-storepass",
                        STORE_PASSWORD)
                .succeeded();
        broker = EmbeddedBroker.start(
                folder.resolve("kafka"),
                Map.of(
                        "advertised.listeners",
                        "CLIENT://" + RELAY.address(),
                        "listener.security.protocol.map",
                        "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "sasl.mechanism.inter.broker.protocol",
                        "PLAIN",
                        "listener.name.client.plain.sasl.jaas.config",
                        LOGIN + credentials(PASSWORD) + " user_me=\"" + PASSWORD + "\";",
                        "ssl.keystore.location",
                        store.toString(),
                        "ssl.keystore.password",
                        STORE_PASSWORD,
                        "ssl.truststore.location",
                        store.toString(),
                        "ssl.truststore.password",
                        STORE_PASSWORD));
        broker.ready().join();
        RELAY.forwardTo(broker.connection().address());
        address = RELAY.address();
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
        RELAY.close();
    }

    private static String credentials(String password) {
        return "username=\"me\" password=\"" + password + "\"";
    }

    private static Path settings(String loginOptions) throws IOException {
        return Files.write(
                Files.createTempFile(folder, "client", ".properties"),
                List.of(
                        "security.protocol=SASL_SSL",
                        "sasl.mechanism=PLAIN",
                        "sasl.jaas.config=" + LOGIN + loginOptions + ";",
                        "ssl.truststore.location=" + store,
                        "ssl.truststore.password=" + STORE_PASSWORD));
    }

    private static Outcome verbosely(Object... arguments) {
        ProcessBuilder command = Dielmc.command(arguments);
        command.environment().put("DIELMC_LOG", "debug");
        Outcome outcome = Child.run(command);
        assertThat(outcome.out() + outcome.err()).doesNotContain("Secret7");
        return outcome;
    }

    @Test
    void aRunAndAnAnalyzerWorkAndLeaveNoSecretBehind() throws IOException {
        Path good = settings(credentials(PASSWORD));
        Path run = folder.resolve("out/run");
        Path analyzed = folder.resolve("out/analyzed");
        Outcome ran = verbosely(
                "run",
                Project.knownCase("tiny"),
                "--set",
                "run.sweeps=2000",
                "--out",
                run,
                "--run-id",
                "secure",
                "--kafka",
                address,
                "--kafka-config",
                good);
        assertThat(ran.status()).as(ran.err()).isZero();
        Dielmc.inProcess(
                        "analyze",
                        "structure-factor",
                        "--run",
                        "secure",
                        "--out",
                        analyzed,
                        "--kafka",
                        address,
                        "--kafka-config",
                        good,
                        "--publish")
                .succeeded();
        assertThat(Json.summary(analyzed).at("/rungs/0/structure_factor"))
                .isNotEmpty()
                .isEqualTo(Json.summary(run).at("/rungs/0/structure_factor"));
        assertThat(Dielmc.inProcess("runs", "--kafka", address, "--kafka-config", good)
                        .succeeded()
                        .out())
                .containsPattern("secure +finished +2000/2000");
        try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                        .as("%s", file)
                        .doesNotContain("Secret7");
            }
        }
    }

    /** Left to itself, Kafka's client drops a handshake after 8 to 12 s. */
    @Test
    void aSlowHandshakeIsWaitedForWithANotice() throws IOException {
        RELAY.stallNextConnection(Duration.ofSeconds(13));
        Outcome outcome =
                Dielmc.inProcess("runs", "--kafka", address, "--kafka-config", settings(credentials(PASSWORD)));
        assertThat(outcome.succeeded().err()).contains("Waiting for the Kafka broker at " + address);
        assertThat(RELAY.abandoned()).isZero();
    }

    @Test
    void wrongOrMissingSettingsGetASentenceWithoutTheSecret() throws IOException {
        Outcome wrong =
                Dielmc.inProcess("runs", "--kafka", address, "--kafka-config", settings(credentials("other-Secret7")));
        assertThat(wrong.exitedWith(1).err()).contains("Authentication failed").doesNotContain("Secret7");
        Outcome unquoted = verbosely("runs", "--kafka", address, "--kafka-config", settings("password=my " + PASSWORD));
        assertThat(unquoted.err()).contains("sasl.jaas.config is malformed");
        assertThat(Dielmc.inProcess("runs", "--kafka", address).exitedWith(1).err())
                .contains("No Kafka broker answers", "--kafka-config");
    }
}
