# One image for every role. From the root of a checkout:
#   docker build -f docker/Dockerfile -t beliefwire .
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Parchive -Dmaven.test.skip -pl workbench -am package \
 && mkdir /product \
 && tar -xzf workbench/target/beliefwire-*.tar.gz -C /product --strip-components=1

FROM ${RUNTIME_IMAGE}
COPY --from=build /product /opt/beliefwire
COPY docker/healthcheck /opt/beliefwire/healthcheck
# A new volume on /results takes this owner.
RUN chmod -R a+rX /opt/beliefwire && mkdir /results && chown 10001:10001 /results
USER 10001:10001
WORKDIR /results
ENV LC_ALL=C.UTF-8 JAVA_OPTS=-XX:MaxRAMPercentage=60
HEALTHCHECK --interval=5s --timeout=5s --start-period=60s CMD ["/opt/beliefwire/healthcheck"]
ENTRYPOINT ["/opt/beliefwire/beliefwire"]
CMD ["--help"]
