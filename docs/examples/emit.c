/* Push-relabel that reads a DIMACS max-flow file and writes a Flowscope trace.
 *
 *     cc -o emit emit.c
 *     ./emit < network.max | flowscope run - --check
 */
#include <stdio.h>

#define MAX 256
static long long r[MAX][MAX], e[MAX]; /* residual capacities and excesses */
static int d[MAX], n, s, t;           /* labels; the nodes are 1..n */

static void push(int v, int w, long long amount) {
    r[v][w] -= amount, r[w][v] += amount;
    e[v] -= amount, e[w] += amount;
    printf("{\"kind\":\"push\",\"source\":%d,\"target\":%d,\"amount\":%lld}\n", v, w, amount);
}

static void relabel(int v, int label) {
    d[v] = label;
    printf("{\"kind\":\"relabel\",\"node\":%d,\"label\":%d}\n", v, label);
}

static int is_node(int v) { return 1 <= v && v <= n && n < MAX; }

/* Reads the network, and writes it out as the trace's first line. */
static int header(void) {
    char line[1024], role;
    int v, w, arcs = 0;
    long long u;
    printf("{\"version\":1,\"network\":{\"arcs\":[");
    while (fgets(line, sizeof line, stdin)) {
        sscanf(line, "p max %d", &n);
        if (sscanf(line, "n %d %c", &v, &role) == 2) *(role == 's' ? &s : &t) = v;
        if (sscanf(line, "a %d %d %lld", &v, &w, &u) != 3) continue;
        if (!is_node(v) || !is_node(w)) return 0;
        if (v != w) r[v][w] += u;
        printf("%s[%d,%d,%lld]", arcs++ ? "," : "", v, w, u);
    }
    printf("],\"nodes\":[1");
    for (v = 2; v <= n; v++) printf(",%d", v);
    printf("],\"source\":%d,\"sink\":%d}}\n", s, t);
    return is_node(s) && is_node(t);
}

static int active(void) {
    for (int v = 1; v <= n; v++)
        if (e[v] > 0 && v != s && v != t) return v;
    return 0;
}

int main(void) {
    if (!header()) {
        fprintf(stderr, "expected a DIMACS max-flow network of fewer than %d nodes\n", MAX);
        return 2;
    }
    relabel(s, n);
    for (int w = 1; w <= n; w++)
        if (r[s][w] > 0) push(s, w, r[s][w]);
    for (int v; (v = active());) {
        int lowest = 0;
        for (int w = 1; w <= n; w++)
            if (r[v][w] > 0 && (!lowest || d[w] < d[lowest])) lowest = w;
        if (d[v] == d[lowest] + 1)
            push(v, lowest, e[v] < r[v][lowest] ? e[v] : r[v][lowest]);
        else
            relabel(v, d[lowest] + 1);
    }
    puts("{\"kind\":\"done\"}");
    return 0;
}
