/***
# A stack

It is built from `src/*.kt` and `**/test`, which balance.
***/
///BEGIN///
class Stack<T>(private val items: MutableList<T> = mutableListOf()) {
    fun push(item: T) = items.add(item)
    fun pop(): T? = items.removeLastOrNull()
}
///END///
