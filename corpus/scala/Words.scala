/***
# Counting words

Comments nest here, so /* this pair */ does not end the block.
***/
object Words {
///BEGIN///
  def count(text: String): Map[String, Int] =
    text.split("\\s+").groupBy(identity).map { case (w, all) => w -> all.length }
///END///
}
