# Reads `objdump --disassemble --reloc --demangle`, and prints each reference that leads to the
# symbol `handler`, as "REFERRER -> REFERRED". It follows them up through `core` to the first function
# of another crate.

function name(symbol) {
    sub(/( \(\.llvm\.[0-9]+\)|\+0x[0-9a-f]+)$/, "", symbol)
    gsub(/\[[0-9a-f]{8,}\]|::h[0-9a-f]{16}$/, "", symbol)
    return symbol
}

function follow(symbol,    count, referrers_of, i) {
    if (followed[symbol]++) return
    count = split(referrers[symbol], referrers_of, "\n")
    for (i = 2; i <= count; i++) {
        print referrers_of[i] " -> " symbol
        if (referrers_of[i] ~ /^<?(core|__rustc)::/) follow(referrers_of[i])
    }
}

/^[0-9a-f]+ <.*>:$/ { current = name(substr($0, index($0, "<") + 1, length($0) - index($0, "<") - 2)) }

$2 ~ /^R_ARM_/ {
    target = $0
    sub(/^.*R_ARM_[A-Z0-9_]+[ \t]+/, "", target)
    target = name(target)
    if (!seen[current, target]++) referrers[target] = referrers[target] "\n" current
}

END { follow(handler) }
