# Build from the project's root: docker build -f src/main/docker/Dockerfile -t hopline .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml .
COPY src/main src/main
COPY src/client src/client
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package

# Not Alpine: the embedding model's native libraries need glibc.
FROM eclipse-temurin:17-jre-jammy
RUN apt-get update && apt-get install -y --no-install-recommends tesseract-ocr \
    && rm -rf /var/lib/apt/lists/*
RUN useradd --uid 10001 --create-home hopline && install -d -o hopline -m 700 /data
COPY --from=build /build/target/hopline.jar /opt/hopline.jar
USER 10001
ENV HOPLINE_HOST=0.0.0.0 HOPLINE_DATA=/data LANG=C.UTF-8
VOLUME /data
EXPOSE 8642
HEALTHCHECK --interval=10s --timeout=8s --start-period=60s \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/${HOPLINE_PORT:-8642} && printf 'GET /ready HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-jar", "/opt/hopline.jar"]
CMD ["serve"]
