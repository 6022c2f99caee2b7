# Prints a Markdown page with today's figures in its tables.
#
# Usage: awk -f refresh.awk REPORT PAGE
#
# A figure is found by its table's first heading, its row's label and its column's heading, so a
# page may choose and order its rows and columns. A figure that the report lacks is left, with a
# warning unless the row is marked "(recorded)".

function with_commas(text) {
    while (match(text, /[0-9][0-9][0-9][0-9]([^0-9]|$)/))
        text = substr(text, 1, RSTART) "," substr(text, RSTART + 1)
    return text
}

BEGIN { FS = " *[|] *" }

{ is_report = FILENAME == ARGV[1]; row = /^[|]/ ? row + 1 : 0 }

row == 1 {
    title = $2
    split($0, headings)
    if (is_report) is_measured[title] = 1
}

is_report {
    for (i = 3; row > 2 && i < NF; i++)
        if ($i != "") figures[title, $2, headings[i]] = with_commas($i)
    next
}

row > 2 && title in is_measured {
    line = "| " $2 " |"
    for (i = 3; i < NF; i++) {
        cell = $i
        if ((title, $2, headings[i]) in figures) cell = figures[title, $2, headings[i]]
        else if (cell ~ /^[0-9]/ && $2 !~ /[(]recorded[)]/) print "warning: not measured: " title ", " $2 ", " headings[i] > "/dev/stderr"
        line = line (cell == "" ? "" : " " cell) " |"
    }
    $0 = line
}

{ print }
