#!/bin/sh
# Writes the protobuf modules that the agent imports into beliefwire/, beside this script or in the
# folder given. Needs protoc 3.20 or newer.
set -eu
here=$(dirname -- "$0")
protoc --proto_path="$here/../../proto/src/main/protobuf" \
  --python_out="${1:-$here}" --pyi_out="${1:-$here}" \
  beliefwire/v1/control.proto beliefwire/v1/data.proto
