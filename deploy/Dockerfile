# From the repository root:
#   docker build --file deploy/Dockerfile --build-arg ROLE=resource-as .
# ROLE is a folder under apps/: a role, or cli.

ARG NODE_IMAGE=node:24-bookworm-slim

# Does not see ROLE, so every image shares it.
FROM ${NODE_IMAGE} AS build
ENV CI=true PNPM_HOME=/pnpm
WORKDIR /src
COPY package.json ./
RUN npm install --global "$(node --print 'require("./package.json").packageManager')"
COPY . .
RUN --mount=type=cache,target=/pnpm/store pnpm install --frozen-lockfile --ignore-scripts
RUN pnpm --filter "@missionbound/cli..." run build

FROM build AS prune
ARG ROLE
# Files keep the modes of the checkout, which a strict umask closes to the image's user.
RUN --mount=type=cache,target=/pnpm/store \
    pnpm --filter "@missionbound/${ROLE:?Set the build argument ROLE}" --fail-if-no-match \
    --config.inject-workspace-packages=true deploy --prod /app \
    && chmod -R a+rX /app

FROM ${NODE_IMAGE}
# By default malloc gives each thread an arena, and each arena keeps what was freed in it.
ENV NODE_ENV=production MALLOC_ARENA_MAX=1
# Owned by root, so that the service cannot change its own code.
COPY --from=prune /app /app
# Numeric, so that Kubernetes can tell that it is not root.
USER 10001:10001
EXPOSE 8080
# Left to itself, V8 lets the heap grow to several times what a service keeps alive. It would
# also take database rows for long-lived, and put them where only a full collection frees them.
ENTRYPOINT ["node", "--max-semi-space-size=32", "--heap-growing-percent=15", "--no-allocation-site-pretenuring", "/app/dist/main.js"]
