import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RecipeScreen } from "@/components/admin/recipe/recipe-screen";

export const metadata: Metadata = { title: "Recipe" };

export default function Page(): ReactNode {
  return <RecipeScreen />;
}
