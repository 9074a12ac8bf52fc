/* A JavaScript scanner for flex, with keywords, templates, and regexps told from division by the token before.
 * Usage: scanner FILE MILLISECONDS prints the token count and the time of each run; with 0 it prints each token. */
%option noyywrap nounput noinput never-interactive 8bit
%s OPERAND
%x TEMPLATE

%{
#include <time.h>

enum { END, COMMENT, LITERAL, KEYWORD, NAME, NUMBER, PUNCTUATION, OTHER };

/* The open braces around each open `${`. */
static int braces, depth, saved[256];
%}

name      [A-Za-z_$\x80-\xff][A-Za-z0-9_$\x80-\xff]*
digits    [0-9][0-9_]*
escape    \\(.|\r?\n)
class     "["([^\]\\\n]|\\.)*"]"

%%

[ \t\r\n]+                                  ;
"//".*|"#!".*                               return COMMENT;
"/*"([^*]|"*"+[^*/])*"*"+"/"                return COMMENT;
\"([^"\\\n]|{escape})*\"                    { BEGIN OPERAND; return LITERAL; }
'([^'\\\n]|{escape})*'                      { BEGIN OPERAND; return LITERAL; }
<INITIAL>"/"([^*/\\\[\n]|\\.|{class})([^/\\\[\n]|\\.|{class})*"/"[a-z]* { BEGIN OPERAND; return LITERAL; }

"`"                                         { BEGIN TEMPLATE; return LITERAL; }
<TEMPLATE>([^`$\\]|{escape})+|"$"           return LITERAL;
<TEMPLATE>"`"                               { BEGIN OPERAND; return LITERAL; }
<TEMPLATE>"${"                              { saved[depth++ & 255] = braces; braces = 0; BEGIN INITIAL; return PUNCTUATION; }
"{"                                         { braces++; BEGIN INITIAL; return PUNCTUATION; }
"}"                                         {
  if (braces-- == 0 && depth > 0) { braces = saved[--depth & 255]; BEGIN TEMPLATE; }
  else BEGIN INITIAL;
  return PUNCTUATION;
}

this|super|true|false|null                  { BEGIN OPERAND; return KEYWORD; }
async|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|export|extends |
finally|for|function|if|import|in|instanceof|let|new|of|return|static|switch|throw|try|typeof |
var|void|while|with|yield                   { BEGIN INITIAL; return KEYWORD; }
"#"?{name}                                  { BEGIN OPERAND; return NAME; }
0[xXoObB][0-9a-fA-F_]+n?|{digits}n          |
({digits}("."{digits}?)?|"."{digits})([eE][+-]?{digits})? { BEGIN OPERAND; return NUMBER; }

")"|"]"|"++"|"--"                           { BEGIN OPERAND; return PUNCTUATION; }
[(\[;,.:?~]|"..."|"?."|"=>"|[=!]"=="        |
([-+*/%&|^<>=!]|"**"|"<<"|">>"|">>>"|"&&"|"||"|"??")"="? { BEGIN INITIAL; return PUNCTUATION; }
<*>.|\n                                     return OTHER;

%%

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 1;
  fseek(file, 0, SEEK_END);
  size_t size = ftell(file);
  rewind(file);
  /* flex scans in place a buffer that ends with two zeros. */
  char *text = calloc(size + 2, 1);
  if (!text || fread(text, 1, size, file) != size) return 1;

  double duration = atof(argv[2]), deadline = now() + duration;
  do {
    double start = now();
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
    BEGIN INITIAL;
    braces = depth = 0;
    long count = 0;
    if (duration > 0) {
      while (yylex()) count++;
      printf("%ld %f\n", count, now() - start);
    } else {
      for (int kind; (kind = yylex());) printf("%d %ld %d\n", kind, (long)(yytext - text), (int)yyleng);
    }
    yy_delete_buffer(buffer);
  } while (now() < deadline);
  return 0;
}
