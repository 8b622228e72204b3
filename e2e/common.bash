# What the scripts here share. It changes to the root of the checkout, and makes the folder $work,
# which goes when the script ends.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect WHAT WANTED ACTUAL
expect() {
  [[ $2 == "$3" ]] || fail "$1: expected"$'\n'"$2"$'\n'"but got"$'\n'"$3"
  echo "$1: ok"
}

# build_atx: so that the launcher's first build shows in no output that is compared.
build_atx() {
  ./atx --version >/dev/null
}

# install_into_own_repository OPTION...: installs modules from a copy of the checkout into a repository that
# shares all downloads, but no build of atx. The array $maven is the command that uses it.
install_into_own_repository() {
  local shared folder
  shared=$(mvn -B -q help:evaluate -Dexpression=settings.localRepository -DforceStdout | sed 's/\x1b\[[0-9;]*m//g')
  mkdir -p "$work/repository/org" "$work/checkout"
  for folder in "$shared"/* "$shared"/org/*; do
    [[ $folder == "$shared"/org || $folder == "$shared"/org/atx ]] || ln -s "$folder" "$work/repository/${folder#"$shared"/}"
  done
  git ls-files -z | xargs -0 cp --parents -t "$work/checkout"
  maven=(mvn -B -Dmaven.repo.local="$work/repository")
  (cd "$work/checkout" && "${maven[@]}" -q "$@" -am install >"$work/install.log" 2>&1) || fail "$(tail -n 40 "$work/install.log")"
}

# code_blocks LANGUAGE PAGE...: the text of those blocks of the manual.
code_blocks() {
  awk -v fence='```'"$1" '/^```/ { inside = ($0 == fence); next } inside' "${@:2}"
}

# replay PAGE...: runs the commands in the console blocks, and compares what they print.
replay() {
  local shown replayed
  shown=$(code_blocks console "$@")
  replayed=$(grep '^\$ ' <<<"$shown" | while IFS= read -r line; do
    echo "$line"
    bash -c "${line#\$ }" </dev/null 2>&1 || true
  done)
  diff -u --label manual --label actual <(echo "$shown") <(echo "$replayed")
  echo "$(grep -c '^\$ ' <<<"$shown") commands of the manual: ok"
}

apt_get() {
  local command=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@")
  if ((EUID == 0)); then "${command[@]}"; else sudo "${command[@]}"; fi >/dev/null
}

# require_packages NAME...: installs those packages of Debian that are missing.
require_packages() {
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  if ((${#missing[@]})); then
    apt_get update
    apt_get install --no-install-recommends "${missing[@]}"
  fi
}
