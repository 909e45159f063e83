package org.fibair.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TableCacheTest {
  private final TableCache<Integer, Object> cache = new TableCache<>(10, bytes -> bytes);

  @Test
  void theLeastRecentlyUsedTableGoesWhenTheBudgetIsPassed() {
    Object four = cache.get(4, Object::new);
    Object five = cache.get(5, Object::new);
    assertThat(cache.get(4, Object::new)).isSameAs(four);
    cache.get(3, Object::new);
    assertThat(cache.get(4, Object::new)).isSameAs(four);
    assertThat(cache.get(5, Object::new)).isNotSameAs(five);
  }

  @Test
  void oneTableIsKeptHoweverLarge() {
    assertThat(cache.get(99, Object::new)).isSameAs(cache.get(99, Object::new));
  }
}
