#!/bin/sh
# Builds archives in dist/ for the given SYSTEM/ARCH pairs, or for all six. Run it from the project's root.
set -eu

[ $# -gt 0 ] || set -- linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
release=$(sed -n 's/^const release = "\(.*\)"$/\1/p' cmd/scplab/version.go)
mkdir -p dist
for target; do
	name=scplab-$release-${target%/*}-${target#*/}
	rm -rf "dist/$name"
	mkdir "dist/$name"
	CGO_ENABLED=0 GOOS=${target%/*} GOARCH=${target#*/} go build -trimpath -ldflags '-s -w' -o "dist/$name/" ./cmd/scplab
	cp -R README.md LICENSE docs examples scplab.db.example "dist/$name"
	case $target in
	windows/*) (cd dist && rm -f "$name.zip" && zip -qr "$name.zip" "$name") ;;
	*) tar -C dist -czf "dist/$name.tar.gz" "$name" ;;
	esac
	rm -r "dist/$name"
done
cd dist
shasum -a 256 scplab-* | tee SHA256SUMS
