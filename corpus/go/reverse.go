//go:build !js

// // # Reversing text
// // Runes, not bytes: `é` must stay whole.
package text

// ///BEGIN///
func Reverse(s string) string {
	r := []rune(s)
	for i, j := 0, len(r)-1; i < j; i, j = i+1, j-1 {
		r[i], r[j] = r[j], r[i]
	}
	return string(r)
}
// ///END///
