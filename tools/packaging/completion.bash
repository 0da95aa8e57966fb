# Bash completion for snobol. Options and dialects come from the command itself, so plugins are included.

_snobol() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} program=${COMP_WORDS[0]}
  local commands='run check fmt translate conform repl dialects doc lsp help' command=run words=
  ((COMP_CWORD > 1)) && [[ " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=${COMP_WORDS[1]}

  [[ $current == -* ]] && previous=

  case $previous in
    --dialect | --from | --to | dialects) words=$("$program" dialects | awk 'NF == 0 { exit } NR > 1 { print $1 }') ;;
    --set)
      words=$("$program" dialects | awk 'listing && NF == 0 { exit } listing { print $1 "=" } $1 == "policy" { listing = 1 }')
      compopt -o nospace 2>/dev/null
      ;;
    --no-warn) words=$("$program" check --list-warnings | awk '{ print $1 }') ;;
    --emit) words='core bytecode' ;;
    *)
      if [[ $current == -* ]]; then
        words=$("$program" "$command" --help | awk '$1 ~ /^-/ && /^  / { gsub(",", " ", $1); print $1 }')
      elif ((COMP_CWORD == 1)); then
        mapfile -t COMPREPLY < <(compgen -W "$commands" -f -- "$current")
        return
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -o filenames -F _snobol snobol
