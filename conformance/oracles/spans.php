<?php
// Prints the comments, strings, numbers and keywords that token_get_all finds, as ../program.ts describes.

function kindOf(int|string $id, string $text): ?string
{
    return match ($id) {
        T_INLINE_HTML, T_OPEN_TAG, T_CLOSE_TAG => 'unchecked',
        T_COMMENT, T_DOC_COMMENT => 'comment',
        T_CONSTANT_ENCAPSED_STRING, T_ENCAPSED_AND_WHITESPACE, T_START_HEREDOC, T_END_HEREDOC, '"', '`' => 'string',
        T_LNUMBER, T_DNUMBER, T_NUM_STRING => 'number',
        T_STRING, T_STRING_VARNAME, T_NAME_QUALIFIED, T_NAME_FULLY_QUALIFIED, T_NAME_RELATIVE => null,
        default => preg_match('/^[a-z_]/i', $text) ? 'keyword' : null,
    };
}

function spansOf(string $source): ?array
{
    try {
        // Parsing tells a keyword from a member of the same name.
        $tokens = @token_get_all($source, TOKEN_PARSE);
    } catch (CompileError) {
        return null;
    }
    [$spans, $from] = [[], 0];
    foreach ($tokens as $token) {
        [$id, $text] = is_array($token) ? $token : [$token, $token];
        // In UTF-16 a character takes one unit, or two if it takes four bytes.
        $to = $from + preg_match_all('/[^\x80-\xbf]/', $text) + preg_match_all('/[\xf0-\xf7]/', $text);
        $kind = kindOf($id, $text);
        $maybe = preg_match('/^(true|false|null|self|parent|class|\$this|\(array\))$/i', $text) && !$kind;
        if ($kind || $maybe) {
            $spans[] = ['kind' => $kind ?? 'keyword', 'from' => $from, 'to' => $to, 'maybe' => $maybe];
        }
        $from = $to;
    }
    return $spans;
}

foreach (array_slice($argv, 1) as $path) {
    echo json_encode(spansOf(file_get_contents($path))), "\n";
}
