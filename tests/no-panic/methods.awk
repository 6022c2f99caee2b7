# Reads rustdoc's pages of types, and fails unless each inherent method is among the symbols in
# `programs`/blocking.symbols or, if it is async, in `programs`/async.symbols.

function is_linked(program, crate, type, method,    file, symbol, pattern, found) {
    file = programs "/" program ".symbols"
    pattern = " <?(" crate "|ssd13xx_core)::(.*::)?" type "([<>].*)?::" method "(::.*)?$"
    while (!found && (getline symbol <file) > 0) found = index(symbol, method) && symbol ~ pattern
    close(file)
    return found
}

FNR == 1 {
    inherent = 0
    crate = type = FILENAME
    sub(/.*\/doc\//, "", crate)
    sub(/\/.*/, "", crate)
    gsub(/.*\/(struct|enum)\.|\.html$/, "", type)
}

{
    count = split($0, elements, / id="/)
    for (i = 2; i <= count; i++) {
        id = substr(elements[i], 1, index(elements[i], "\"") - 1)
        if (id ~ /implementations$/) inherent = id == "implementations"
        if (!inherent || !sub(/^method\./, "", id)) continue
        # Rustdoc numbers the second method of a name.
        sub(/-[0-9]+$/, "", id)
        program = elements[i] ~ /"code-header">pub async / ? "async" : "blocking"
        methods++
        if (is_linked(program, crate, type, id)) continue
        print "error: the " program " program never calls " crate "'s " type "::" id
        missing++
    }
}

END {
    print methods - missing " of " methods + 0 " methods, counting re-exports"
    exit missing || !methods
}
