FROM node:24-trixie-slim AS build
USER node
COPY --chown=node:node . /home/node/source
RUN cd /home/node/source && npm pack --pack-destination /home/node
RUN npm install --global --prefix /home/node/keyward /home/node/keyward-*.tgz

FROM node:24-trixie-slim
# Debian's Postgres serves as the embedded one. Keyward makes its own cluster, in /data.
RUN apt-get update \
  && apt-get install --yes --no-install-recommends postgresql-common \
  && echo 'create_main_cluster = false' >>/etc/postgresql-common/createcluster.conf \
  && apt-get install --yes --no-install-recommends postgresql-17 \
  && rm -rf /var/lib/apt/lists/*
COPY --from=build --chown=root:root /home/node/keyward /opt/keyward
RUN install -d -o node -g node -m 0700 /data
ENV PATH=/opt/keyward/bin:$PATH HOST=0.0.0.0 PORT=8787 KEYWARD_DATA_DIR=/data
# The user `node`, by number so that an orchestrator can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 8787
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/health`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["keyward"]
CMD ["serve"]
