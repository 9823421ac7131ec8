# Debian and not Alpine: Temporal's worker is a native library that needs glibc.
ARG NODE_IMAGE=node:22-bookworm-slim

FROM ${NODE_IMAGE} AS build
USER node
WORKDIR /home/node/preprocessor
COPY --chown=node:node . .
RUN npm run build && npm ci --omit=dev --ignore-scripts --no-audit --no-fund

FROM ${NODE_IMAGE}
# The worker checks Temporal's certificate against the system's authorities.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends ca-certificates \
    && rm -rf /var/lib/apt/lists/* \
    && install --directory --owner node --group node /file-drop

WORKDIR /app
COPY --from=build /home/node/preprocessor/package.json /home/node/preprocessor/LICENSE ./
COPY --from=build /home/node/preprocessor/node_modules node_modules
COPY --from=build /home/node/preprocessor/dist dist

ENV NODE_ENV=production HOST=0.0.0.0
USER node
EXPOSE 4300
ENTRYPOINT ["node", "--enable-source-maps", "dist/preprocessor.js"]
CMD ["api"]
