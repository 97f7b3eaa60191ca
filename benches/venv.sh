# Sourced by `benches/run` and `.ci/python`.

# make_venv FOLDER REQUIREMENTS [PIP_OPTION...]: builds the venv, unless it already has these pins.
make_venv() {
  local folder=$1 requirements=$2
  shift 2
  cmp -s "$requirements" "$folder/installed.txt" && [ -x "$folder/bin/python" ] && return
  if ! python3 -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
    echo "This needs Python 3.11 or later with venv: apt-get install python3-venv" >&2
    exit 2
  fi
  echo "Installing $(basename "$requirements") into $folder" >&2
  python3 -m venv --clear "$folder"
  "$folder/bin/pip" install --quiet --disable-pip-version-check "$@" -r "$requirements" >&2
  cp "$requirements" "$folder/installed.txt"
}
