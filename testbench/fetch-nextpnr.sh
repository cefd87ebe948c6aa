#!/bin/bash
# usage: fetch-nextpnr.sh FOLDER
# Debian 12 has no nextpnr-ecp5. This unpacks Debian 13's, with all that it needs, into FOLDER/root,
# from the mirror in this machine's apt sources. It installs nothing, and apt checks the signatures.
set -euo pipefail
mkdir -p "$1"
folder=$(cd "$1" && pwd)
[ ! -d "$folder/root" ] || exit 0

# shellcheck disable=SC2016 # The format is apt's.
mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' |
  grep -m 1 '/debian/$' || true)
if [ -z "$mirror" ]; then
  echo "apt's sources name no Debian mirror: put nextpnr-ecp5 on the PATH" >&2
  exit 1
fi

work=$folder/apt
rm -rf "$work"
mkdir -p "$work"/{lists/partial,archives/partial,sources.list.d,root}
touch "$work/status"
echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" \
  >"$work/sources.list"
apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list"
  -o "Dir::Etc::SourceParts=$work/sources.list.d" -o "Dir::State::Lists=$work/lists"
  -o "Dir::State::Status=$work/status" -o "Dir::Cache=$work" -o "APT::Sandbox::User=$(id -un)")
"${apt[@]}" update --error-on=any
"${apt[@]}" install --download-only --no-install-recommends nextpnr-ecp5

for package in "$work"/archives/*.deb; do dpkg-deb --extract "$package" "$work/root"; done
for top in lib lib64; do [ -e "$work/root/$top" ] || ln -s usr/$top "$work/root/$top"; done
mv "$work/root" "$folder/root"
rm -rf "$work"
