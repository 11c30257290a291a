import type { ReactNode } from "react";
import { StartReview } from "@/components/review/desk/queue/start-review";

export const metadata = { title: "Review" };

export default function ReviewPage(): ReactNode {
  return <StartReview />;
}
