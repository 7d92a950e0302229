# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for segctl. Commands, options and their choices come from its --help.

# Offers the lines of standard input. compgen -W would expand what is in them.
_segctl_offer() {
	local line

	while IFS= read -r line; do
		printf -v line %q "$line"
		[[ $line != "$1"* ]] || COMPREPLY+=("$line")
	done
}

# _segctl_values OPTION VALUE, where VALUE is what the help has after OPTION.
_segctl_values() {
	case $1,$2 in
	*'|'*) tr '|' '\n' <<<"$2" ;;
	-d,* | --display,*) segctl list --names ;;
	*,TRIGGER) cat /sys/class/leds/*/trigger | tr -d '[]' | tr ' ' '\n' | sort -u ;;
	esac
}

# Each name, the bars that numbered ones make, and those without their colour.
_segctl_icons() {
	segctl icon "$@" --names | sed -E 'p; s/-[0-9]+$//' | sed 'p; s/.*://' | sort -u
	echo all
}

# _segctl_operands COMMAND OPERANDS-SO-FAR...
_segctl_operands() {
	local command=$1 display=() kind name

	shift
	if [[ $command == setup ]]; then
		# It offers what it has, with numbers, when it is asked for a kind of wiring.
		for kind in 1 2 3; do
			[[ $# -gt 0 ]] || segctl setup --wiring <<<$kind
		done | sed -n 's/^  [0-9]*  \([a-z][a-z0-9-]*\)$/\1/p'
		return
	elif [[ $# -eq 0 ]]; then
		segctl list --names
	elif segctl list --names | grep -qxF -- "$1"; then
		display=(--display "$1")
		shift
	fi
	case $command,$# in
	icon,0) _segctl_icons "${display[@]}" ;;
	icon,*) printf '%s\n' on off toggle && _segctl_icons "${display[@]}" ;;
	blank,0) printf '%s\n' on off toggle ;;
	cycle,*) segctl help cycle | sed -n 's/^  \([a-z]\+:\?\).*/\1/p' ;;
	brightness,0)
		name=${display[1]-${SEGCTL_DISPLAY:-$(segctl list --names)}}
		seq 0 "$(<"${SEGCTL_ROOT-}/sys/class/segdisp/$name/device/leds/$name/max_brightness")"
		;;
	esac
}

_segctl() {
	local word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]}
	local help option='' value='' operands=() before

	COMPREPLY=()
	if [[ $COMP_CWORD -eq 1 ]]; then
		_segctl_offer "$word" < <(segctl --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')
		return
	fi

	help=$(segctl help "$command" 2>/dev/null) || return 0
	# Bash makes three words of --align=left.
	[[ $word != = ]] || word=
	for before in "${COMP_WORDS[@]:2:COMP_CWORD-2}"; do
		if [[ $option ]]; then
			[[ $before == = ]] || option=
		elif [[ $before != -* ]]; then
			operands+=("$before")
		elif [[ $help =~ $'\n'\ +(-.,\ )?"$before"(,\ --[a-z-]+)?\ ([^ ]+)\ \  ]]; then
			option=$before value=${BASH_REMATCH[3]}
		fi
	done

	case ${option:+$value},$word in
	FILE,*)
		compopt -o default 2>/dev/null || true
		;;
	,-*)
		_segctl_offer "$word" < <(sed -n 's/^  ... \(--[a-z-]*\) .*/\1/p' <<<"$help")
		;;
	,*)
		_segctl_offer "$word" < <(_segctl_operands "$command" "${operands[@]}" 2>/dev/null)
		[[ ${COMPREPLY[*]} != *: ]] || compopt -o nospace 2>/dev/null || true
		;;
	*)
		_segctl_offer "$word" < <(_segctl_values "$option" "$value" 2>/dev/null)
		;;
	esac
}

complete -F _segctl segctl
