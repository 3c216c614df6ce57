FROM gcr.io/oss-fuzz-base/base-builder:v1
RUN apt-get update && apt-get install -y --no-install-recommends make zip zlib1g-dev \
  libgmp-dev libjansson-dev libcsv-dev libexpat1-dev libgraphviz-dev libglpk-dev
COPY . $SRC/tf2m
WORKDIR $SRC/tf2m
COPY .clusterfuzzlite/build.sh $SRC/
