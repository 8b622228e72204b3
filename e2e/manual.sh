#!/usr/bin/env bash
# Runs the commands in the manual's console blocks, and compares what they print.
source "$(dirname "$0")/common.bash"
build_atx

PATH=$PWD:$PATH replay README.md docs/*.md
