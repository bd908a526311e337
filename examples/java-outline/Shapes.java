package shapes;

import java.util.List;
import java.util.Map;

public sealed interface Shapes {
    double area();

    record Circle(double radius) implements Shapes {
        Circle {
            if (radius < 0) throw new IllegalArgumentException();
        }

        public double area() {
            return Math.PI * radius * radius;
        }
    }

    enum Unit implements Shapes {
        SQUARE;

        @Override
        public double area() {
            return 1;
        }
    }

    static <S extends Shapes> double total(Map<String, List<S>> groups, int... scale) {
        class Sum {
            double value;

            Sum(double start) {
                value = start;
            }
        }
        var sum = new Sum(0);
        groups.values().forEach(group -> group.forEach(shape -> sum.value += shape.area()));
        return (double) scale.length * sum.value;
    }
}
