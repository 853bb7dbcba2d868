# The launcher's half of the resident process: `quadcut resident`, and the client that hands a call
# over. bin/quadcut sources it. The protocol is described in the class ResidentCall.
# shellcheck shell=bash
# shellcheck disable=SC2094,SC2154 # Pipes are opened both ways, and the launcher sets variables.

# The exit code by which a resident process asks to be replaced.
renew=75

# What a process takes from its shell, and cannot change later.
settings() {
  umask
  printf '%s\n' "$home" "${#probe}" "${QUADCUT_JAVA_OPTS-}" "${JAVA_TOOL_OPTIONS-}" \
    "${JDK_JAVA_OPTIONS-}" "${_JAVA_OPTIONS-}"
}

is_private() { [[ -d $resident && ! -L $resident && -O $resident ]]; }

# Whether a fresh process would have the Java and the settings of the one in the folder $1.
is_alike() { [[ $java -ef $1/java && -f $1/settings && $(settings) == "$(<"$1/settings")" ]]; }

# Its keeper holds a pipe open. One that nobody holds is at its end, and so can be read at once.
# A pipe is first opened both ways, here and below, since opening one way waits for the other.
is_alive() {
  local hold alive ended=0
  [[ -p $1/alive && -p $1/calls ]] || return
  exec {hold}<>"$1/alive" {alive}<"$1/alive" {hold}>&- || return
  read -rt 0 -u "$alive" && ended=1
  exec {alive}<&-
  ((!ended))
}

hang_up() { exec {request}>&- {reply}<&- {input}>&-; }

# Says the word $2 to the process in the folder $1. If it answers, this sets state, pid and calls,
# and leaves the pipes request, reply and input open.
knock() {
  local name=$$.$RANDOM a b c
  local pipes=("$1/$name".{request,reply,input})
  is_alive "$1" && mkfifo "${pipes[@]}" 2>/dev/null || return
  exec {a}<>"${pipes[0]}" {request}>"${pipes[0]}" {b}<>"${pipes[1]}" {reply}<"${pipes[1]}" \
    {c}<>"${pipes[2]}" {input}>"${pipes[2]}" || return
  echo "$2 $name" 1<>"$1/calls"
  IFS=' ' read -rt 2 -u "$reply" state pid calls || state=
  exec {a}>&- {b}>&- {c}>&-
  [[ -n $state ]] && return
  rm -f "${pipes[@]}"
  hang_up
  return 1
}

# Passes the answer on and exits with its code, or returns if the call is declined.
relay() {
  local LC_ALL=C kind number text feeder='' unwritten=''
  while IFS=' ' read -ru "$reply" kind number; do
    case $kind in
      out)
        read -rN "$number" -u "$reply" text
        # A reader that has seen enough, such as head, is no error. A full disk is.
        printf %s "$text" 2>/dev/null || [[ -p /dev/fd/1 || -S /dev/fd/1 ]] || unwritten=1
        ;;
      err)
        read -rN "$number" -u "$reply" text
        printf %s "$text" >&2
        ;;
      input)
        cat <&0 1>&"$input" 2>/dev/null {request}>&- {reply}<&- &
        feeder=$!
        disown
        exec {input}>&-
        ;;
      declined) return ;;
      exit) break ;;
    esac
  done
  [[ -z $feeder ]] || kill "$feeder" 2>/dev/null
  [[ $kind == exit ]] || fail "the resident process has ended during this call; please run it again"
  if [[ -n $unwritten && $number == 0 ]]; then
    echo "quadcut: cannot write to standard output" >&2
    number=2
  fi
  exit "$number"
}

# Has a free resident process run the command, and exits. If none does, this returns.
hand_over() {
  local folder
  is_private && [[ $PWD -ef . ]] || return
  for folder in "$resident"/*; do
    if is_alike "$folder" && knock "$folder" call; then
      if [[ $state == free ]]; then
        trap '' PIPE
        printf '%s\0' "$PWD" "${quadcut_options-}" $# "$@" 1>&"$request" 2>/dev/null
        trap 'echo 129 1>&"$request" 2>/dev/null' HUP
        trap 'echo 130 1>&"$request" 2>/dev/null' INT
        trap 'echo 143 1>&"$request" 2>/dev/null' TERM
        relay
        trap - PIPE HUP INT TERM
        hang_up
        return
      fi
      hang_up
    fi
  done
}

# Runs the process of the folder $1, and another for as long as it asks for that.
keep() {
  local open number
  trap '' HUP
  for open in /dev/fd/*; do
    number=${open##*/}
    ((number < 5 || number == 255)) || exec {number}>&-
  done
  export QUADCUT_CACHE=$cache
  cd "$1" || return
  set -f
  # shellcheck disable=SC2086 # The variable holds several options.
  while
    "$java" "${options[@]}" "@$home/bin/resident.options" ${QUADCUT_JAVA_OPTS-} \
      "-Duser.dir=$1/cwd" -cp "$jar" io.quadcut.cli.Resident "$1" "$java" "$dist" "$idle" "$warm_up"
    (($? == renew))
  do :; done
}

launch() {
  mkdir -p "$1" && rm -f "$1"/*.{request,reply,input} && settings >"$1/settings" || return
  [[ -p $1/alive ]] || mkfifo "$1/alive" "$1/calls" 2>/dev/null || [[ -p $1/calls ]] || return
  # Job control gives it a process group of its own, which the terminal's signals do not reach.
  (
    exec 3<>"$1/alive" 4<>"$1/calls" </dev/null >/dev/null 2>"$1/log"
    set -m
    keep "$1" &
  )
}

ask() { knock "$1" status && hang_up && [[ $state != ending ]]; }

await_end() {
  local k
  for ((k = 0; k < 60; k++)); do
    is_alive "$1" || return 0
    sleep 0.05
  done
  return 1
}

start() {
  local k
  { mkdir -p "$resident" && is_private && chmod 700 "$resident"; } 2>/dev/null ||
    fail "$resident: cannot be made a private folder; set QUADCUT_CACHE"
  [[ $java == /* ]] || java=$PWD/$java
  for ((k = 1; k <= processes; k++)); do
    ask "$resident/$k" && continue
    await_end "$resident/$k" || fail "the last resident process has not ended yet"
    launch "$resident/$k" || fail "$resident: cannot hold named pipes; set QUADCUT_CACHE"
  done
  for ((k = 1; k <= processes; k++)); do
    until ask "$resident/$k" && [[ $state != warming ]]; do
      is_alive "$resident/$k" || fail "the resident process did not start; see $resident/$k/log"
      sleep 0.1
    done
  done
  status
}

status() {
  local folder found=''
  for folder in "$resident"/*; do
    if is_private && ask "$folder"; then
      found=1
      echo "Resident process $pid is $state. Calls answered: $calls."
      is_alike "$folder" ||
        echo "Calls from this shell pass it by: it has another Java, Java options, locale or umask."
    elif is_private && is_alive "$folder" && [[ -z $state ]]; then
      found=1
      echo "A resident process does not answer, so calls pass it by."
    fi
  done
  [[ -n $found ]] || echo "No resident process is running."
}

stop() {
  local folder found=''
  for folder in "$resident"/*; do
    { is_private && is_alive "$folder"; } || continue
    found=1
    knock "$folder" stop || fail "a resident process does not answer"
    hang_up
    if await_end "$folder"; then
      echo "Resident process $pid has ended."
    else
      echo "Resident process $pid ends after its present call."
    fi
  done
  [[ -n $found ]] || echo "No resident process is running."
}

# Runs `quadcut resident` and exits. It returns for help and for mistakes, which Java words.
manage() {
  local verb=${1-} idle=1800 warm_up=10 processes=1 name value
  shift
  while [[ $verb == start ]] && (($#)); do
    name=${1%%=*}
    [[ $1 == *=* ]] || shift
    value=${1-}
    value=${value#*=}
    [[ $value =~ ^(0|[1-9][0-9]{0,8})$ ]] || return
    case $name in
      --idle) idle=$value ;;
      --warm-up) warm_up=$value ;;
      --processes) processes=$value ;;
      *) return ;;
    esac
    shift
  done
  (($# == 0 && idle > 0 && processes > 0 && processes <= 256)) || return
  case $verb in
    start | status | stop)
      "$verb"
      exit 0
      ;;
  esac
}
