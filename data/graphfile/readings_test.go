package graphfile_test

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"mislab/data/graphfile"
	"mislab/internal/testenv"
)

const (
	path012 = "0,1,2: 0-1 1-2"
	cycle4  = "0,1,2,3: 0-1 0-3 1-2 2-3"
	twoWays = "can be read in"
	asList  = "adjacency list"
)

var readingCases = []fileCase{
	// Everyday edge lists that resemble something else.
	{name: "one edge", text: "1 0\n", want: "0,1: 0-1"},
	{name: "two weighted edges", text: "1 2 5\n2 3 7\n", want: path123, warns: "data of 2"},
	{name: "weighted triangle", text: "1 2 3\n2 3 4\n3 1 5\n", want: "1,2,3: 1-2 1-3 2-3", warns: "data of 3"},
	{name: "weighted path.csv", text: "0,1,5\n1,2,3\n2,3,7\n", want: "0,1,2,3: 0-1 1-2 2-3", warns: "data of 3"},
	{name: "weighted star", text: "0 1 2\n0 2 5\n0 3 1\n", want: "0,1,2,3: 0-1 0-2 0-3", warns: "data of 3"},
	{name: "star around 0", text: "1 0\n2 0\n", want: "0,1,2: 0-1 0-2"},
	{name: "title above a cycle", text: "Ring\n1 2\n2 3\n3 1\n", want: "1,2,3: 1-2 1-3 2-3", warns: "title"},
	{name: "kinds of edge", text: "a b friend\nb c foe\n", want: pathABC, warns: "data of 2"},
	{name: "lone comment sign", text: "1 2\n#\n2 3\n#\n", want: path123},
	{name: "node called Target.csv", text: "Source,Target\nTarget,1\n", want: "Target,1: Target-1", warns: "header"},
	{name: "hyphens", text: "a-1 a-2\n", want: "a-1,a-2: a-1-a-2", warns: "as an edge"},
	{name: "colons in names.csv", text: "k: 1,k: 3\n", want: "k: 1,k: 3: k: 1-k: 3", warns: "as an edge"},
	{name: "letters i and j.csv", text: "a,b\ni,j\n", want: "a,b,i,j: a-b i-j", warns: "as an edge"},

	{name: "matrix", text: "0 1 0\n1 0 1\n0 1 0\n", want: path012, warns: "adjacency matrix"},
	{name: "matrix one way", text: "0 1 0\n0 0 2\n0 0 0\n", want: path012, warns: "direction of 2|data of 1"},
	{name: "matrix with loops", text: "1 1 0\n1 1 1\n0 1 1\n", want: path012, warns: "3 loops"},
	{name: "matrix of bits", text: "3\n010\n101\n010\n", want: path012, warns: "title"},
	{name: "matrix of Gephi.csv", text: ";a;b;c\na;0;1.0;0\nb;1.0;0;1.0\nc;0;1.0;0\n", want: pathABC, warns: "matrix"},
	{name: "matrix of write.table", text: "\"a\" \"b\" \"c\"\n\"a\" 0 1 NA\n\"b\" 1 0 1\n\"c\" NA 1 0\n", want: pathABC, warns: "matrix"},
	{name: "matrix of R, no row names.csv", text: "\"V1\",\"V2\",\"V3\"\n0,1,0\n1,0,1\n0,1,0\n", want: "V1,V2,V3: V1-V2 V2-V3", warns: "matrix"},
	{name: "matrix of R, column names.csv", text: "\"\",\"a\",\"b\",\"c\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", want: pathABC, warns: "matrix"},
	{name: "matrix printed by R", text: "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    1    0    1\n[3,]    0    1    0\n", want: "[1,],[2,],[3,]: [1,]-[2,] [2,]-[3,]", warns: "matrix"},
	{name: "matrix of MATLAB", text: "   0.0000000e+00   2.5000000e+00\n   2.5000000e+00   0.0000000e+00\n", want: "0,1: 0-1", warns: "matrix"},
	{name: "matrix of writetable.csv", text: "Row,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", want: pathABC, warns: "matrix"},
	{name: "matrix with gaps.csv", text: ",a,b,c\na,,1,\nb,1,,1\nc,,1,\n", want: pathABC, warns: "matrix"},
	{name: "matrix with a short row.csv", text: ",a,b,c\na,0,1,0\nb,1,1\nc,0,1,0\n", fails: "line 3: 2 values"},
	{name: "matrix in two orders.csv", text: ",c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n", want: pathABC, warns: "matrix"},
	{name: "matrix literal", text: "A = [0 1 0; 1 0 1;\n     0 1 0];\n", want: path012, warns: "matrix"},
	{name: "matrix of u, v and w.csv", text: "u,v,w\n0,1,0\n1,0,1\n0,1,0\n", want: "u,v,w: u-v v-w", warns: "matrix"},
	{name: "matrix of n1, n2 and n3.csv", text: "n1,n2,n3\n0,1,0\n1,0,1\n0,1,0\n", want: "n1,n2,n3: n1-n2 n2-n3", warns: "matrix"},
	{name: "matrix with numbers around it", text: "0 1 2 3\n1 0 1 0\n2 1 0 1\n3 0 1 0\n", fails: twoWays, want: path123},
	{name: "matrix with a stray value.csv", text: ",a,b,c\na,0,1,0\nb,1,0,?x\nc,0,1,0\n", fails: "stray value"},
	{name: "stray value by name.csv", text: "id,a,b,c\na,0,5,N/A\nb,5,0,7\nc,2,7,0\n", fails: `line 2: the matrix has the stray value "N/A" in row "a", column "c"`},
	{name: "stray value by number", text: "0 5 3 2\n5 0 2 1\n3 2 0 4\n2 l 4 0\n", fails: `line 4: the matrix has the stray value "l" in row 4, column 2`},
	{name: "stray value, format given", text: "0 1 0\n1 0 ?\n0 1 0\n", opts: with(graphfile.As(graphfile.Matrix)), fails: "row 2, column 3"},
	{name: "dashes on the diagonal", text: "- 1 0\n1 - 1\n0 1 -\n", want: path012, warns: "matrix"},
	{name: "dashes among weights.csv", text: "–,5,3\n5,–,–\n3,–,–\n", want: "0,1,2: 0-1 0-2", warns: "data of 2"},
	{name: "dash in the corner.csv", text: "-,1,2,3\n1,-,1,0\n2,1,-,1\n3,0,1,-\n", want: path123, warns: "matrix"},
	{name: "crosses on the diagonal.csv", text: ",a,b,c\na,X,1,0\nb,1,X,1\nc,0,1,X\n", want: pathABC, warns: "matrix"},
	{name: "a cross may be an edge.csv", text: ",a,b,c\na,X,X,0\nb,1,X,1\nc,0,1,X\n", fails: `"X" in row "a", column "b"`},
	{name: "dashes and remarks.csv", text: ",a,b,c,Note\na,-,1,0,ok\nb,1,-,1,ok\nc,0,1,-,ok\n", fails: "not a square one"},
	{name: "signed edges", text: "1 2 -\n2 3 -\n3 1 +\n", want: "1,2,3: 1-2 1-3 2-3", warns: "data of 3"},
	{name: "triangle of a matrix", text: "0\n1 0\n0 1 0\n", fails: "triangle"},
	{name: "matrix or edges", text: "0 1 5\n1 0 2\n2 3 0\n", fails: twoWays, want: "0,1,2: 0-1 0-2 1-2"},
	{name: "matrix cut", text: "0 3 4 5\n3 0 2 1\n4 2 0 7\n", fails: "truncated"},
	{name: "incidence matrix", text: "1 0 0\n1 1 0\n0 1 1\n0 0 1\n", fails: "not a square one"},
	{name: "biadjacency matrix.csv", text: ",x,y,z\na,5,3,1\nb,2,4,4\n", fails: "not a square one"},
	{name: "square biadjacency matrix.csv", text: ",x,y,z\na,1,0,1\nb,0,1,1\nc,1,1,0\n", fails: "biadjacency"},
	{name: "matrix with parts left out", text: "[[0 1 ... 0]\n ...\n [0 0 ... 0]]\n", fails: "left out"},

	{name: "lists", text: "0 1 3\n1 2\n2 3\n3\n", want: cycle4, warns: asList},
	{name: "regular lists", text: "0 1 3\n1 0 2\n2 1 3\n3 0 2\n", want: cycle4, warns: asList},
	{name: "lists below their counts", text: "3 2\n0 1\n1 0 2\n2 1\n", want: path012, warns: asList},
	{name: "lists below a header.csv", text: "node,neighbors\na,b\nb,a,c\nc,b\n", want: pathABC, warns: asList},
	{name: "lists with degrees", text: "5 1 6\n6 2 5 7\n7 1 6\n", want: "5,6,7: 5-6 6-7", warns: "degree"},
	{name: "lists without leaves", text: "0 1 2 3\n1 2\n", fails: asList, want: "0,1,2,3: 0-1 0-2 0-3 1-2"},
	{name: "lists without their nodes", text: "1 2 3\n0 2 3\n0 1 3\n0 1 2\n", fails: twoWays, want: "0,1,2,3: 0-1 0-2 0-3 1-2 1-3 2-3"},
	{name: "lists or weights", text: "0 1 2\n1 2 3\n2 3 0\n3 0 1\n", fails: twoWays, want: "0,1,2,3: 0-1 0-2 0-3 1-2 1-3 2-3"},
	{name: "lone node", text: "1 2\n1 3\n4\n", fails: "not an edge", want: "1,2,3,4: 1-2 1-3"},
	{name: "colons", text: "Graph:\n1: 2\n2 : [1, 3];\n3:2\n4:\n", want: "1,2,3,4: 1-2 2-3", warns: "title"},
	{name: "colons and blanks", text: "Ann Lee: Bo, Cy Do\nBo: Cy Do\n", want: "Ann Lee,Bo,Cy Do: Ann Lee-Bo Ann Lee-Cy Do Bo-Cy Do", warns: "has no row"},
	{name: "colons and weights", text: "1: 2(5) 3(1)\n2: 1(5)\n", fails: "weights in an adjacency list"},
	{name: "dictionary", text: "{'a': ['b'], 'b': ['a', 'c'],\n 'c': ['b']}\n", want: pathABC},
	{name: "dictionary of columns", text: "{'source': [1, 2], 'target': [2, 3]}\n", fails: "has no row"},
	{name: "multiline cut", text: "0 2\n1 {}\n", fails: "truncated"},
	{name: "listg", text: "\nGraph 1, order 3.\n  0 : 1;\n  1 : 0\n  2;\n  2 : 1;\n\nGraph 2, order 1.\n  0 : ;\n", want: path012 + " / 0:"},
	{name: "listg -q", text: "2\n  1 : 2;\n  2 : 1;\n1\n  1 : ;\n", want: "1,2: 1-2 / 1:"},
	{name: "listg -a", text: "\nGraph 1, order 3.\n010\n101\n010\n", want: path012},
	{name: "listg -e", text: "\nGraph 1, order 4.\n4 2\n0 1  1 2\n", want: "0,1,2,3: 0-1 1-2"},
	{name: "listg cut", text: "\nGraph 1, order 3.\n  0 : 1;\n  1 : 0 2;\n", fails: "truncated"},
	{name: "lgl", text: "# a\nb\n# b\nc\n", want: pathABC, warns: "LGL"},
	{name: "lgl weights", text: "# 1\n2 0.5\n# 2\n3 2\n", want: path123, warns: "data of 2"},
	{name: "lgl or edges", text: "# 1\n2 4\n", fails: twoWays, want: "1,2: 1-2"},

	{name: "edge index", text: "0 1 1 2 2 3\n1 0 2 1 3 2\n", want: "0,1,2,3: 0-1 1-2 2-3", warns: "each column"},
	{name: "edge index or edges", text: "0 0 1 2\n1 3 2 3\n", fails: twoWays, want: cycle4},
	{name: "edge index printed", text: "tensor([[0, 0, 1, 2],\n        [1, 3, 2, 3]])\n", fails: twoWays, want: cycle4},

	{name: "tuples", text: "(0, 'a') (1, 'b')\n", want: "(0, 'a'),(1, 'b'): (0, 'a')-(1, 'b')", warns: "as an edge"},
	{name: "tight tuples", text: "(0,0) (0,1) 2.5\n", want: "(0,0),(0,1): (0,0)-(0,1)", warns: "data of 1"},
	{name: "printed pairs", text: "Edges:\n('a', 'b'),\n(\"b\", 'c', {'w': 1, 'k': 2})\n", want: pathABC, warns: "title|data of 1"},
	{name: "printed numbers of NumPy", text: "(np.int64(1), np.int64(2))\n(np.int64(2), np.int64(3))\n", want: path123},
	{name: "printed list", text: "EdgeView([(1, 2), (2, 3)])\n", want: path123},
	{name: "list in a program", text: "edges = [\n  (1, 2), (2, 3),\n]\n", want: path123},
	{name: "pairs on a line", text: "(1,2), (2,3), (3,1)\n", want: "1,2,3: 1-2 1-3 2-3"},
	{name: "dashes on a line", text: "1-2, 2-3, 3-1\n", fails: "several edges"},
	{name: "semicolons at the end", text: "1 2;\n2 3;\n", want: path123},
	{name: "printed list cut", text: "[(1, 2), (2, 3),\n", fails: "truncated"},
	{name: "pairs and their weights", text: "(1, 2) 5\n(2, 3) 7\n", fails: "brackets"},
	{name: "arrows", text: "a->b\nb <-> c;\n", want: pathABC},
	{name: "dashes", text: "1-2\n2 -- 3\n", want: path123},
	{name: "dashes and blanks", text: "New York - Rome\nRome – Saint-Denis Nord\n", want: "New York,Rome,Saint-Denis Nord: New York-Rome Rome-Saint-Denis Nord"},
	{name: "arrows and weights", text: "1 -> 2 7\n2 -> 3 9\n", want: path123, warns: "data of 2"},
	{name: "arrow to several", text: "a -> b, c\nb -> c\n", fails: asList, want: "a,b,c: a-b a-c b-c"},
	{name: "chain of arrows", text: "a -> b -> c\n", fails: "arrow"},

	{name: "row names of R", text: "\"from\" \"to\"\n\"7\" \"a\" \"b\"\n\"9\" \"b\" \"c\"\n", want: pathABC, warns: "header"},
	{name: "row names, no header", text: "\"1\" 1 2\n\"2\" 2 3\n", want: path123, warns: "second and third"},
	{name: "row names, unquoted", text: "V1 V2\n1 1 2\n2 2 3\n", want: path123, warns: "header"},
	{name: "row names or weights", text: "from to\n0 1 6\n1 2 8\n", fails: "header on line 1 has 2", want: "1,2,6,8: 1-6 2-8"},
	{name: "weights or row names", text: "from to\n0 1 6\n1 2 8\n", fails: "header on line 1 has 2", want: path012},
	{name: "NA among numbers.csv", text: "from,to\n1,2\nNA,3\nNA,NA\n", want: "1,2,3: 1-2", warns: "no target"},
	{name: "NA and Namibia.csv", text: "\"from\",\"to\"\n\"ZA\",\"NA\"\n\"NA\",NA\n\"MG\",NA\n", want: "ZA,NA,MG: ZA-NA", warns: "no target"},
	{name: "Namibia.csv", text: "from,to\nZA,NA\n", want: "ZA,NA: ZA-NA", warns: `line 2: "NA" was read as a node`},
	{name: "quoted Namibia.csv", text: "from,to\nZA,\"NA\"\n", opts: with(graphfile.Header(true)), want: "ZA,NA: ZA-NA"},
	{name: "error of a spreadsheet.csv", text: "from,to\na,b\nb,#REF!\n", want: "a,b,#REF!: a-b b-#REF!", warns: `line 3: "#REF!" was read as a node`},
	{name: "NULL.sif", text: "a pp NULL\n", want: "a,NULL: a-NULL", warns: "read as a node"},
	{name: "nan in an edge index", text: "0 1\n1 nan\n", opts: with(graphfile.As(graphfile.EdgeIndex)), want: "0,1,nan: 0-1 1-nan", warns: "read as a node"},
	{name: "row ids before names.csv", text: "0,a,b\n1,b,c\n", want: pathABC, warns: "second and third"},
	{name: "row ids or sources.csv", text: "0,10,11\n1,11,12\n", fails: twoWays, want: "10,11,12: 10-11 11-12"},
	{name: "row ids by name.csv", text: "edge_id,a,b\n7,1,2\n9,2,3\n", want: path123, warns: "header"},
	{name: "tags", text: "e 1 2\ne 2 3\n", fails: twoWays, want: path123},
	{name: "EndNodes.csv", text: "EndNodes_1,EndNodes_2,Weight\na,b,1\nb,c,1\n", want: pathABC, warns: "header"},
	{name: "genes.tsv", text: "Gene A\tGene B\na\tb\nb\tc\n", want: pathABC, warns: "header"},
	{name: "cities.csv", text: "link,from_city,to_city\nx,a,b\ny,b,c\n", want: pathABC, warns: "header"},
	{name: "letters above words.csv", text: "s,t\nant,bee\nbee,cat\n", want: "ant,bee,cat: ant-bee bee-cat", warns: "below the header"},
	{name: "frame.csv", text: ",p,q\n0,a,b\n1,b,c\n", want: pathABC, warns: "header"},
	{name: "commented names", text: "# id source target\n7 1 2\n9 2 3\n", want: path123, warns: "data of 2"},
	{name: "markdown", text: "| u | v |\n|:--|--:|\n| a | b |\n| b | c |\n", want: pathABC, warns: "header"},
	{name: "header or edge.csv", text: "Giver,Taker\na,b\nb,c\n", fails: twoWays, want: pathABC},
	{name: "header alone.csv", text: "u,v\n", fails: "no edges", want: "u,v: u-v"},
	{name: "third column of nodes", text: "a b c\nb c d\ne a b\n", fails: twoWays, want: "a,b,c,e: a-b a-e b-c"},
	{name: "only NA in the first column", text: "y\nNA b 1 5\n", opts: with(graphfile.Header(true)), want: "NA,b: NA-b", warns: "title"},
	{name: "unquoted name first", text: "New York Rome\nRome Oslo\n", fails: "quotation marks"},

	{name: "counts or edge", text: "4 2\n1 2\n2 3\n", fails: twoWays, want: "1,2,3,4: 1-2 2-3"},
	{name: "edge or counts", text: "4 2\n1 2\n2 3\n", fails: twoWays, want: "1,2,3,4: 1-2 2-3 2-4"},
	{name: "counts from 0", text: "4 2\n0 1 7\n1 2 7\n", want: "0,1,2,3: 0-1 1-2", warns: "4 nodes declared"},
	{name: "counts above names", text: "4 2\na b\nb c\n", want: "a,b,c,(node 4): a-b b-c", warns: "1 with no edge"},
	{name: "counts on two lines", text: "4\n2\n1 2\n2 3\n", want: "1,2,3,4: 1-2 2-3", warns: "1 with no edge"},
	{name: "counts in words", text: "4 nodes and 2 edges\n1 2\n2 3\n", want: "1,2,3,4: 1-2 2-3", warns: "1 with no edge"},
	{name: "count of nodes", text: "4\n1 2\n2 3\n", want: "1,2,3,4: 1-2 2-3", warns: "1 with no edge"},
	{name: "counts above a header.csv", text: "4,2\nsource,target\n1,2\n2,3\n", want: "1,2,3,4: 1-2 2-3", warns: "1 with no edge"},
	{name: "counts of a matrix", text: "4 4 2\n2 1\n3 2\n", want: "1,2,3,4: 1-2 2-3", warns: "1 with no edge"},
	{name: "counts and a format", text: "6 3 0\n0 1\n1 2\n3 4\n", want: "0,1,2,3,4,5: 0-1 1-2 3-4", warns: "1 with no edge"},
	{name: "counts and a format above a path", text: "5 4 0\n1 2\n2 3\n3 4\n4 5\n", want: "1,2,3,4,5: 1-2 2-3 3-4 4-5", warns: "below their count"},
	{name: "counts cut", text: "5 9\n1 2\n2 3\n3 4\n", fails: "truncated", want: "1,2,3,4,5,9: 1-2 2-3 3-4 5-9"},
	{name: "counts past the limit", text: "29000000 1\n1 2\n", opts: with(graphfile.Header(true)), fails: "limit"},

	{name: "konect isolated", text: "% sym unweighted\n% 1 3 3\n1 2\n", want: "1,2,3: 1-2", warns: "1 with no edge"},
	{name: "konect sides", text: "% bip unweighted\n% 2 2 3\n2 1\n1 1\n", want: "L1,L2,R1,R2,R3: L1-R1 L2-R1", warns: "both sides"},
	{name: "konect sides uncounted", text: "% bip posweighted\n10 1 5\n9 1 5\n", want: "L9,L10,R1: L9-R1 L10-R1", warns: "both sides"},
	{name: "tgf", text: "1 a\n2 b\n3 c\n#\n1 2 knows well\n2 3\n", want: pathABC, warns: "TGF"},
	{name: "tgf or edges", text: "1 2\n2 3\n3 1\n#\n1 3\n", fails: twoWays, want: "2,3,1: 2-1"},
	{name: "cut.tgf", text: "1 a\n2 b\n", fails: "truncated"},
	{name: "sif", text: "b pp a c\nd\n", want: "b,a,c,d: b-a b-c", warns: "SIF"},
	{name: "blanks.sif", text: "a b\tbinds to\tc\n", want: "a b,c: a b-c"},
	{name: "like a header.sif", text: "node1 typeA node2\n", want: "node1,node2: node1-node2"},
	{name: "header.sif", text: "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\na\tpp\tb\n", want: "a,b: a-b"},
	{name: "triples.csv", text: "a,knows,b\nb,knows,c\n", want: pathABC, warns: "first and third"},
	{name: "cut.sif", text: "a pp b\nb pp\n", fails: "truncated"},
	{name: "mostly title.csv", text: "a\nb\nc\nd\ne,f\n", fails: "most rows are not edges"},
	{name: "leda", text: "LEDA.GRAPH\nvoid\nvoid\n", fails: "is not read"},
}

func TestReadings(t *testing.T) { runCases(t, readingCases) }

func TestEveryKindOfFileGivesItsCounts(t *testing.T) {
	const dir = "testdata/kinds"
	flags := map[string][]graphfile.Option{"--header": with(graphfile.Header(true)), "--radius 1.5": with(graphfile.Radius(1.5))}
	for _, line := range strings.Split(strings.TrimSpace(contents(t, filepath.Join(dir, "EXPECTED.tsv"))), "\n")[1:] {
		cells := strings.Split(line, "\t")
		name, opts, must, want := cells[0], flags[cells[1]], cells[2], cells[3]+" "+cells[4]
		t.Run(name, func(t *testing.T) {
			text := contents(t, filepath.Join(dir, name))
			for _, name := range []string{name, "stdin"} {
				graphs, warnings, err := read(name, text, opts...)
				cause, mayName := strings.CutPrefix(must, "read or name ")
				switch {
				case mayName && strings.Contains(strings.ReplaceAll(fmt.Sprint(warnings, err), name, ""), cause):
				case mayName && err != nil:
					t.Errorf("as %s: the error %q does not name %s", name, err, cause)
				case err != nil && must == "read", err == nil && must == "refuse":
					t.Errorf("as %s: got %q and error %v, but it must %s", name, spell(graphs...), err, must)
				case err != nil:
					checkAdvice(t, name, text, err, opts...)
				case fmt.Sprint(graphs[0].Order(), graphs[0].Size()) != want:
					t.Errorf("as %s: got %q, want nodes and edges %s", name, spell(graphs...), want)
				}
			}
		})
	}
}

// The sample is only the start of these, so the rest must bear its reading out.
func TestLongTables(t *testing.T) {
	testenv.Slow(t)
	const n, side = 30_000, 400
	lines := func(count int, line func(v int) string) string {
		var text strings.Builder
		for v := range count {
			text.WriteString(line(v) + "\n")
		}
		return text.String()
	}
	ring := func(v int) string { return fmt.Sprint(v, (v+1)%n) }
	lists := func(v int) string { return fmt.Sprint(v, (v+1)%n, (v+n-1)%n) }
	matrixRow := func(v int) string {
		cells := strings.Fields(strings.Repeat("0.0 ", side))
		cells[(v+1)%side], cells[(v+side-1)%side] = "1.0", "1.0"
		return strings.Join(cells, ",")
	}
	for name, c := range map[string]struct{ text, want string }{
		"weighted ring": {lines(n, func(v int) string { return fmt.Sprint(ring(v), " ", v%7) }), "30000 30000"},
		"lists":         {lines(n, lists), "30000 30000"},
		"cut lists":     {lines(n-5, lists), "truncated"},
		"counts":        {"30002 30000\n" + lines(n, ring), twoWays},
		"Gset":          {"30002 30000\n" + lines(n, func(v int) string { return ring(v) + " 1" }), "30002 30000"},
		"tgf":           {lines(n, func(v int) string { return fmt.Sprint(v, " name", v) }) + "#\n1 2\n", twoWays},
		"no tgf":        {lines(n, func(v int) string { return fmt.Sprint(v, " name", v) }), "60000 30000"},
		"matrix":        {lines(side, matrixRow), "400 400"},
		"cut matrix":    {lines(side-1, matrixRow), "truncated"},
		"stray value":   {lines(side-1, matrixRow) + "?" + matrixRow(side - 1)[3:] + "\n", "row 400, column 1"},
		"edge index":    {strings.ReplaceAll(lines(6*n, strconv.Itoa), "\n", " ") + "\n" + strings.Repeat("0 ", 6*n) + "\n", "edge index may"},
	} {
		graphs, _, err := read(name, c.text)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(graphs[0].Order(), graphs[0].Size())
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
		for _, advice := range adviceIn(t, got) {
			if _, _, err := read(name, c.text, advice...); err != nil {
				t.Errorf("%s: the advice in %q leads to %v", name, got, err)
			}
		}
	}
}
