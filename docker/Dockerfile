# The one image of every dielmc process, the Kafka broker included. Build it from the project's root:
#
#   ./mvnw -Dquick -Dmaven.test.skip -pl cli -am package
#   docker build -f docker/Dockerfile -t dielmc:0.1.0 .
#
# With --target compiled it builds the sources itself, and the host needs no Java.
# With --target python it also has Python and numpy, for users' analyzers.
# The tags name the release of Ubuntu, 24.04, since that decides the versions of Python and numpy.
ARG BASE=docker.io/library/eclipse-temurin:17-jre-noble
ARG JDK=docker.io/library/eclipse-temurin:17-jdk-noble

FROM ${BASE} AS runtime
COPY docker/dielmc-broker /opt/dielmc/bin/
COPY --chown=10001:10001 examples/polymer-salt.toml /data/
ENV PATH=/opt/dielmc/bin:${PATH} DIELMC_CACHE=/tmp/dielmc LANG=C.UTF-8
USER 10001:10001
WORKDIR /data
ENTRYPOINT ["/opt/dielmc/bin/dielmc"]
CMD ["--help"]

FROM ${JDK} AS build
WORKDIR /src
COPY . .
RUN ./mvnw -B -ntp -Dquick -Dmaven.test.skip -pl cli -am clean package

FROM runtime AS compiled
COPY --from=build /src/cli/target/dielmc /opt/dielmc

FROM runtime AS python
USER 0
RUN python3 -c 'import numpy' 2>/dev/null || { \
        apt-get update && \
        DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends python3-numpy && \
        rm -rf /var/lib/apt/lists/*; }
USER 10001:10001
COPY cli/target/dielmc /opt/dielmc

FROM runtime AS prebuilt
COPY cli/target/dielmc /opt/dielmc
